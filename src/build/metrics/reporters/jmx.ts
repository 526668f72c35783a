import { ReporterClass } from '../../../flink/reporters';
import type { JmxReporter } from '../../../props/metrics';
import type { ReporterKind } from './reporter-kind';

export const jmx: ReporterKind<JmxReporter> = {
  className: ReporterClass.jmx,

  options({ port }, { draft }) {
    if (port !== undefined) draft.notes.push(`JMX on port ${port} asks for no login: keep it to a trusted network`);
    return [{ key: 'port', value: port, field: 'port' }];
  },
};
