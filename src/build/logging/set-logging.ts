import { supports } from '../../flink/features';
import type { FlinkVersion } from '../../flink/version';
import type { FlinkProps } from '../../props/flink';
import type { LoggingProps, LogSink } from '../../props/logging';
import type { Draft } from '../draft/draft';
import { elasticsearch } from './elasticsearch';
import { fluentd } from './fluentd';
import type { LogLibrary } from './log-library';
import { chooseLog4j, setLog4j } from './log4j';
import type { Sink } from './sink';

/** Every log sink, by its `type`. */
const SINKS: { readonly [Props in LogSink as Props['type']]: Sink<Props> } = {
  elasticsearch,
  fluentd,
};

export function setLogging(draft: Draft, { logging = {} }: FlinkProps): void {
  // The web UI and a sidecar both read the log file, but the start script of old versions sets no path for that file.
  if (draft.traits.logsToConsole && !supports(draft.version, 'consoleLogFile')) {
    draft.addJvmOptions(`-Dlog.file=${draft.traits.logFolder}/flink.log`);
  }
  const { rolling, sink } = logging;
  if (rolling?.type === 'daily' && !rolling.keep) draft.notes.push('Log files roll each day, and none is ever deleted');

  if (sink) findSink(sink).set(draft, sink, logging);
  else setLog4j(draft, logging);
}

export function findSink({ type }: LogSink): Sink<LogSink> {
  return SINKS[type];
}

/** The library that writes the log file: the sink's own if it has one, otherwise Flink's Log4j. */
export function chooseLogLibrary(version: FlinkVersion, logging: LoggingProps): LogLibrary {
  return (logging.sink && findSink(logging.sink).library) ?? chooseLog4j(version, logging);
}
