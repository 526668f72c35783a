import type { Construct } from 'constructs';
import { supports } from '../../../flink/features';
import type { PodMonitor } from '../../../model/kubernetes-target';
import { CLUSTER_LABEL, toClusterLabelValue, type Relabeling } from '../../../model/monitoring';
import { buildSelectorLabels } from '../../../model/pod/names';
import { addApiObject, type NamedMetadata } from '../../common/api-object';
import { requireFlinkApp } from '../../common/app';
import { renderPrometheusFiles } from '../../common/prometheus-files';
import { buildObjectMetadata, type KubernetesDeployment } from './common';

const MONITORING_API = 'monitoring.coreos.com/v1';

/** Adds the objects for the Prometheus operator: the PodMonitors and the PrometheusRule. */
export function addMonitoring(scope: Construct, deployment: KubernetesDeployment): void {
  const { clusterId, podMonitors } = deployment.target;
  const metadataWithLabels = (userLabels: object | undefined, suffix?: string): NamedMetadata => ({
    ...buildObjectMetadata(deployment, suffix),
    labels: { ...userLabels, ...buildSelectorLabels(clusterId) },
  });

  for (const monitor of podMonitors) {
    addApiObject(scope, {
      apiVersion: MONITORING_API,
      kind: 'PodMonitor',
      metadata: metadataWithLabels(monitor.labels, monitor.portName),
      spec: {
        selector: { matchLabels: buildSelectorLabels(clusterId) },
        podMetricsEndpoints: buildEndpoints(deployment, monitor),
      },
    });
  }
  const { alertRules } = deployment.monitoring;
  if (alertRules?.format === 'prometheusRule') {
    addApiObject(scope, {
      apiVersion: MONITORING_API,
      kind: 'PrometheusRule',
      metadata: metadataWithLabels(alertRules.labels),
      spec: { groups: alertRules.groups },
    });
  }

  const [plainFile] = renderPrometheusFiles(deployment);
  if (plainFile) requireFlinkApp(scope, 'metrics', plainFile.path);
}

function buildEndpoints(deployment: KubernetesDeployment, { portName, portRange }: PodMonitor): object[] {
  const addClusterLabel = supports(deployment.version, 'additionalMetricLabels')
    ? []
    : [{ target_label: CLUSTER_LABEL, replacement: toClusterLabelValue(deployment.target.clusterId) }];
  const endpoint = (relabelings: readonly Relabeling[]): object => ({
    relabelings: toOperatorRelabelings([...relabelings, ...addClusterLabel]),
    metricRelabelings: toOperatorRelabelings(deployment.monitoring.metricRelabelings),
  });
  if (!portRange) return [{ port: portName, ...endpoint([]) }];

  // It is not known which port of the range a pod has taken, so there is an endpoint for each port.
  return Array.from({ length: portRange.last - portRange.first + 1 }, (_, index) =>
    endpoint([
      {
        action: 'drop',
        source_labels: ['__meta_kubernetes_pod_label_app_kubernetes_io_component'],
        regex: 'submitter',
      },
      {
        source_labels: ['__meta_kubernetes_pod_ip'],
        target_label: '__address__',
        replacement: `$1:${portRange.first + index}`,
      },
      // On the host's network, all pods of a node have the same address. Without these two labels their targets are
      // identical, and so Prometheus scrapes each port of the node only once.
      { action: 'labeldrop', regex: 'pod|container' },
    ]),
  );
}

/** The Prometheus operator spells the fields of a relabeling in camel case. */
function toOperatorRelabelings(relabelings: readonly Relabeling[]): object[] | undefined {
  if (relabelings.length === 0) return undefined;
  return relabelings.map(({ source_labels: sourceLabels, target_label: targetLabel, ...otherFields }) => ({
    ...otherFields,
    sourceLabels,
    targetLabel,
  }));
}
