import { listReporters } from '../../build/metrics/named-reporters';
import { OnlyIn, type SynthRule } from '../common/rule';

export const alertsWithoutPrometheus: SynthRule = {
  id: 'alerts-without-prometheus',
  formerId: 'unsupported-feature',
  summary: 'Alerts are on, but no reporter sends metrics to Prometheus.',
  why: 'The alert rules would match no series, so they would never fire and nothing would say so.',
  onlyIn: OnlyIn.props,
  reportsMissingProps: ['metrics.reporters'],
  example: {
    construct: 'FlinkStandalone',
    bad: { metrics: { alerts: true } },
    good: { metrics: { alerts: true, reporters: [{ type: 'prometheus' }] } },
  },

  *check({ provenance }) {
    const { metrics } = provenance.props;
    // With `matchLabels`, the user says that the series get to Prometheus in some other way.
    if (!metrics?.alerts || (metrics.alerts !== true && metrics.alerts.matchLabels)) return;
    if (listReporters(metrics).some(({ kind }) => kind.feedsPrometheus)) return;
    yield {
      severity: 'error',
      prop: 'metrics.alerts',
      message: 'the alerts are for Prometheus, which no reporter feeds',
      help: "add a 'prometheus' or 'pushgateway' reporter; for one that config sets up, give metrics.alerts.matchLabels",
    };
  },
};
