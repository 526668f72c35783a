import { supports } from '../../../flink/features';
import { parseEndpoint } from '../../../props/endpoint';
import type { PushGatewayReporter } from '../../../props/metrics';
import { CLUSTER_LABEL, clusterLabelValue, type ReporterKind, type ReporterOptions } from '../reporter';

export const pushgateway: ReporterKind<PushGatewayReporter> = {
  className: 'org.apache.flink.metrics.prometheus.PrometheusPushGatewayReporter',
  jar: 'metrics-prometheus',
  feedsPrometheus: true,

  options({ url, groupingKey = {} }, { draft, prop }): ReporterOptions {
    const { version, clusterId } = draft;
    const { isTls, host, port, path } = parseEndpoint(url);
    if (isTls || path)
      draft.requires('pushGatewayUrl', `${prop}.url`, 'way to push over https or to a path', 'give http://host:port');
    if (Object.keys(groupingKey).length > 0)
      draft.requires('pushGatewayGroupingKey', `${prop}.groupingKey`, 'grouping key');
    // Later versions put the label on each metric themselves.
    const groups = supports(version, 'pushGatewayGroupingKey') && !supports(version, 'additionalMetricLabels');
    const labels = { ...(groups && { [CLUSTER_LABEL]: clusterLabelValue(clusterId) }), ...groupingKey };
    const pairs = Object.entries(labels).map(([name, value]) => `${name}=${value}`);
    return {
      ...(supports(version, 'pushGatewayUrl')
        ? { hostUrl: [url.replace(/\/+$/, ''), 'url'] }
        : { host: [host, 'url'], port: [port, 'url'] }),
      // Flink adds a random suffix, without which its processes would replace each other's metrics.
      jobName: [`${clusterId}-`, 'type'],
      groupingKey: [pairs.join(';') || undefined, 'groupingKey'],
    };
  },
};
