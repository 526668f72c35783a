import { supports } from './features';
import type { FlinkVersion } from './version';

/** The two dialects, by their file names. `flink-conf.yaml` is not YAML: Flink splits its lines by hand. */
export type Dialect = 'flink-conf.yaml' | 'config.yaml';

export function dialectForVersion(version: FlinkVersion): Dialect {
  return supports(version, 'configYaml') ? 'config.yaml' : 'flink-conf.yaml';
}

/** Why Flink would not read this text back as it was written, if so. */
export function describeValueLoss(dialect: Dialect, text: string): string | undefined {
  if (dialect === 'config.yaml') return undefined;
  if (text.includes('#')) return 'Flink cuts the line at "#"';
  if (/[\r\n]/.test(text)) return 'a value cannot span lines';
  if (text === '') return 'Flink skips a key without a value';
  // Java's trim() takes every character up to the space.
  if (/^[\0- ]|[\0- ]$/.test(text)) return 'Flink trims the spaces around a value';
  return undefined;
}
