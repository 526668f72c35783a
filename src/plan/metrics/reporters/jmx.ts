import type { JmxReporter } from '../../../props/metrics';
import type { ReporterKind } from '../reporter';

export const jmx: ReporterKind<JmxReporter> = {
  className: 'org.apache.flink.metrics.jmx.JMXReporter',
  listens: { name: 'jmx' },

  options({ port }, { draft }) {
    if (port !== undefined) draft.notes.push(`JMX on port ${port} asks for no login: keep it to a trusted network`);
    return { port: [port, 'port'] };
  },
};
