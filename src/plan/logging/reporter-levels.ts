import { supports } from '../../flink/features';
import { isSecretKey } from '../../flink/dynamic-keys';
import type { Draft } from '../draft';
import { REPORTER_PREFIX } from '../metrics/reporter';
import type { LogLevel } from '../../props/logging';

const SLF4J_REPORTER = 'org.apache.flink.metrics.slf4j';

/** The levels that keep a reporter's password out of the log, and the slf4j reporter's output in it. */
export function levelsForReporters({ version, config, deferred }: Draft, root: LogLevel): Record<string, LogLevel> {
  const keys = [...Object.keys(config), ...deferred.map(({ key }) => key)];
  const hasSecret = keys.some((key) => key.startsWith(REPORTER_PREFIX) && isSecretKey(key));
  const setup = supports(version, 'reporterFactories') ? 'ReporterSetup' : 'MetricRegistryImpl';
  const hidesInfo = ['WARN', 'ERROR', 'OFF'].includes(root);
  return {
    ...(hasSecret &&
      supports(version, 'reporterOptionsLogged') && { [`org.apache.flink.runtime.metrics.${setup}`]: 'WARN' }),
    ...(hidesInfo &&
      Object.values(config).some((value) => value.startsWith(SLF4J_REPORTER)) && { [SLF4J_REPORTER]: 'INFO' }),
  };
}
