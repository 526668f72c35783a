import { join } from 'node:path';
import { isAtLeast } from './release';

/** Each entrypoint, after the first Flink release that behaves like it. */
const ENTRYPOINTS = [
  ['2.2', 'entrypoint-2.2.sh'],
  ['1.19', 'entrypoint-1.20.sh'],
  ['1.18', 'entrypoint-1.18.sh'],
  ['1.14', 'entrypoint-1.14.sh'],
  ['1.12', 'entrypoint-1.13.sh'],
  ['1.10', 'entrypoint-1.10.sh'],
] as const;

/** The folder with other projects' files: CRDs in `schemas/`, and the image's entrypoints in `flink-image/`. */
export const OUTSIDE_FILES: string | undefined = process.env.FLINKPLAN_OUTSIDE_FILES || undefined;

/** The official image's entrypoint for a Flink version; none without the folder, or before 1.10. */
export function imageEntrypoint(flinkVersion: string): string | undefined {
  const file = ENTRYPOINTS.find(([since]) => isAtLeast(flinkVersion, since))?.[1];
  return OUTSIDE_FILES && file && join(OUTSIDE_FILES, 'flink-image', file);
}
