import type { Configuration } from '../../flink/configuration';
import { FlinkplanError } from '../../flink/error';
import { parseVersion } from '../../flink/version';

export interface SizingInput {
  /** The version of Flink, such as `'1.20.5'`. `'1.20'` means the newest patch release that flinkplan knows. */
  readonly flinkVersion: string;
  /** Flink keys and their values, as in a conf file. A key that is left out has Flink's built-in default. */
  readonly config: Readonly<Record<string, string | number | boolean>>;
}

export function parseSizingInput({ flinkVersion, config }: SizingInput): Configuration {
  if (Object(config) !== config) throw new FlinkplanError('config must be an object of Flink keys and values, or {}');
  const entries = Object.entries(config).map(([key, value]) => [key, String(value)] as const);
  return { version: parseVersion(flinkVersion), config: Object.fromEntries(entries) };
}
