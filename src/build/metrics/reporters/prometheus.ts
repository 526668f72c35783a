import { DEFAULT_PROMETHEUS_PORT, ReporterClass } from '../../../flink/reporters';
import type { PrometheusReporter } from '../../../props/metrics';
import type { ReporterKind } from './reporter-kind';

export const prometheus: ReporterKind<PrometheusReporter> = {
  className: ReporterClass.prometheus,
  jar: 'metrics-prometheus',
  feedsPrometheus: true,

  options({ port }, { draft, prefix, sharesHosts }) {
    const defaultPort = sharesHosts ? draft.traits.sharedHostMetricsPorts : DEFAULT_PROMETHEUS_PORT;
    return [{ key: 'port', value: port ?? draft.config[`${prefix}port`] ?? defaultPort, field: 'port' }];
  },
};
