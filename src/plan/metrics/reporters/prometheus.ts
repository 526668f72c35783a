import type { Draft } from '../../draft';
import type { PrometheusReporter } from '../../../props/metrics';
import type { ReporterKind } from '../reporter';

export const prometheus: ReporterKind<PrometheusReporter> = {
  className: 'org.apache.flink.metrics.prometheus.PrometheusReporter',
  jar: 'metrics-prometheus',
  listens: { name: 'metrics', port: '9249' },
  feedsPrometheus: true,

  options: ({ port }, { draft, prefix, sharesHost }) => ({
    port: [port ?? draft.config[`${prefix}port`] ?? (sharesHost ? rangeFor(draft) : 9249), 'port'],
  }),
};

/** A node holds at most one standalone pod of each role. */
function rangeFor({ target }: Draft): string {
  return target === 'standalone' ? '9250-9251' : '9250-9275';
}
