import { supports } from './features';
import type { FlinkVersion } from './version';

/** The two formats of Flink's conf file. Despite its name, Flink does not parse `flink-conf.yaml` as YAML. */
export type Dialect = 'flink-conf.yaml' | 'config.yaml';

export function dialectForVersion(version: FlinkVersion): Dialect {
  return supports(version, 'configYaml') ? 'config.yaml' : 'flink-conf.yaml';
}

/**
 * Returns the conf file format that the Flink Kubernetes operator writes for a version. The operator writes
 * `flink-conf.yaml` for every 1.x version, even if that version can read `config.yaml`.
 */
export function chooseDialectWrittenByOperator(version: FlinkVersion): Dialect {
  return supports(version, 'flinkConfYaml') ? 'flink-conf.yaml' : 'config.yaml';
}

/**
 * Describes how Flink would change a value while reading it from the conf file. Returns `undefined` if Flink reads the
 * value unchanged.
 */
export function describeValueLoss(dialect: Dialect, text: string): string | undefined {
  if (dialect === 'config.yaml') return undefined;
  if (text.includes('#')) return 'Flink cuts the line at "#"';
  if (/[\r\n]/.test(text)) return 'a value cannot span lines';
  if (text === '') return 'Flink skips a key without a value';
  // Java's `trim()` removes control characters as well as spaces.
  if (/^[\0- ]|[\0- ]$/.test(text)) return 'Flink trims the spaces around a value';
  return undefined;
}
