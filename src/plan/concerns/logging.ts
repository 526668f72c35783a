import { supports } from '../../flink/features';
import type { Draft } from '../draft';
import { LOG_FOLDER } from '../kubernetes/paths';
import { addJvmOption, setLog4j } from '../logging/log-files';
import { sinkOf } from '../logging/sinks';
import type { FlinkProps } from '../../props/flink';

export function setLogging(draft: Draft, { logging = {} }: FlinkProps): void {
  // The web UI and a sidecar both need a file, which older start scripts do not name.
  if (draft.target !== 'yarn' && !supports(draft.version, 'consoleLogFile'))
    addJvmOption(draft, `-Dlog.file=${LOG_FOLDER}/flink.log`);

  if (logging.sink) sinkOf(logging.sink).set(draft, logging.sink, logging);
  else setLog4j(draft, logging);
}
