import { distributionOf } from './flink-distribution';

/** The releases that a suite runs on: those of `FLINK_VERSIONS` (`1.20,2.3`) if it is set, else the suite's own. */
export function flinkVersions(...defaults: string[]): string[] {
  const chosen = process.env.FLINK_VERSIONS?.split(/[\s,]+/).filter(Boolean) ?? [];
  return (chosen.length > 0 ? chosen : defaults).map(distributionOf);
}
