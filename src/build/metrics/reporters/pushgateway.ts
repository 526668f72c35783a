import { supports } from '../../../flink/features';
import { ReporterClass } from '../../../flink/reporters';
import { CLUSTER_LABEL, toClusterLabelValue } from '../../../model/monitoring';
import { parseEndpoint } from '../../../props/endpoint';
import type { PushGatewayReporter } from '../../../props/metrics';
import type { ReporterContext, ReporterKind, ReporterOption } from './reporter-kind';

export const pushgateway: ReporterKind<PushGatewayReporter> = {
  className: ReporterClass.pushGateway,
  jar: 'metrics-prometheus',
  feedsPrometheus: true,

  options(props, context) {
    return [
      ...buildAddressOptions(props, context),
      // Flink appends a random suffix to this name, so that its processes do not overwrite each other's metrics.
      { key: 'jobName', value: `${context.draft.clusterId}-` },
      buildGroupingKeyOption(props, context),
    ];
  },
};

function buildAddressOptions({ url }: PushGatewayReporter, { draft, prop }: ReporterContext): ReporterOption[] {
  const { isTls, host, port, path } = parseEndpoint(url);
  if (isTls || path) {
    draft.useFeature({
      prop: `${prop}.url`,
      feature: 'pushGatewayUrl',
      description: 'way to push over https or to a path',
      alternative: 'give http://host:port',
    });
  }
  if (supports(draft.version, 'pushGatewayUrl'))
    return [{ key: 'hostUrl', value: url.replace(/\/+$/, ''), field: 'url' }];
  return [
    { key: 'host', value: host, field: 'url' },
    { key: 'port', value: port, field: 'url' },
  ];
}

function buildGroupingKeyOption(
  { groupingKey = {} }: PushGatewayReporter,
  { draft, prop }: ReporterContext,
): ReporterOption {
  const { version, clusterId } = draft;
  if (Object.keys(groupingKey).length > 0) {
    draft.useFeature({ prop: `${prop}.groupingKey`, feature: 'pushGatewayGroupingKey', description: 'grouping key' });
  }
  // In versions where Flink cannot add the cluster label to each metric, the label is put in the grouping key instead.
  const carriesClusterLabel =
    supports(version, 'pushGatewayGroupingKey') && !supports(version, 'additionalMetricLabels');
  const labels = { ...(carriesClusterLabel && { [CLUSTER_LABEL]: toClusterLabelValue(clusterId) }), ...groupingKey };
  const pairs = Object.entries(labels).map(([name, value]) => `${name}=${value}`);
  return { key: 'groupingKey', value: pairs.join(';') || undefined, field: 'groupingKey' };
}
