import { getBooleanIfValid } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { REPORTER_PREFIX } from '../../flink/reporters';
import { isSecretKey } from '../../flink/secrets';
import type { LoggingProps, LogLevel } from '../../props/logging';
import { toBytes } from '../../props/quantities';
import type { Draft } from '../draft/draft';

export const DEFAULT_PATTERN = '%d{yyyy-MM-dd HH:mm:ss,SSS} %-5p %c - %m%n';
const DEFAULT_KEPT_FILES = 10;
const SLF4J_REPORTER_PACKAGE = 'org.apache.flink.metrics.slf4j';

/** The values that the templates for Log4j 1, Log4j 2 and logback have in common. */
export interface LogFileValues {
  readonly level: LogLevel;
  readonly loggers: readonly { readonly name: string; readonly level: LogLevel }[];
  readonly pattern: string;
  readonly console: boolean;
  readonly daily: boolean;
  /** The size at which the file rolls, unless it rolls daily. */
  readonly bytes: number;
  /** How many old files to keep. If it is absent, all are kept. */
  readonly keep?: number;
  /** The ending of an old file's name. */
  readonly suffix: '' | '.gz';
}

export function buildLogFileValues(draft: Draft, logging: LoggingProps): LogFileValues {
  const { level = 'INFO', loggers = {}, pattern = DEFAULT_PATTERN, rolling = { type: 'size' } } = logging;
  const daily = rolling.type === 'daily';
  const levels = { ...chooseLogLevelsForReporters(draft, level), ...loggers };
  return {
    level,
    loggers: Object.entries(levels).map(([name, loggerLevel]) => ({ name, level: loggerLevel })),
    pattern,
    // If stdout is redirected to a file, a console appender would copy every line into that file, which never rolls.
    console: draft.traits.logsToConsole && !getBooleanIfValid(draft, Key.redirectStdout),
    daily,
    bytes: daily ? 0 : toBytes(rolling.size ?? '100m'),
    keep: rolling.keep ?? (daily ? undefined : DEFAULT_KEPT_FILES),
    suffix: rolling.compress ? '.gz' : '',
  };
}

/** The logger levels that metric reporters need, whatever the root level is. */
function chooseLogLevelsForReporters(draft: Draft, rootLevel: LogLevel): Record<string, LogLevel> {
  const { version, config, deferredSettings } = draft;
  const levels: Record<string, LogLevel> = {};

  // Old versions log all options of a reporter at INFO, including its password.
  const keys = [...Object.keys(config), ...deferredSettings.map(({ key }) => key)];
  const hasReporterSecret = keys.some((key) => key.startsWith(REPORTER_PREFIX) && isSecretKey(key));
  if (hasReporterSecret && supports(version, 'reporterOptionsLogged')) {
    const loggingClass = supports(version, 'reporterFactories') ? 'ReporterSetup' : 'MetricRegistryImpl';
    levels[`org.apache.flink.runtime.metrics.${loggingClass}`] = 'WARN';
  }

  // The slf4j reporter writes its metrics at INFO, so a higher root level would hide them.
  const usesSlf4jReporter = Object.values(config).some((value) => value.startsWith(SLF4J_REPORTER_PACKAGE));
  if (usesSlf4jReporter && ['WARN', 'ERROR', 'OFF'].includes(rootLevel)) levels[SLF4J_REPORTER_PACKAGE] = 'INFO';
  return levels;
}
