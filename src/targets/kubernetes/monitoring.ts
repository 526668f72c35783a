import type { Construct } from 'constructs';
import { supports } from '../../flink/features';
import { selectorLabels } from '../../plan/kubernetes/labels';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import type { Relabeling } from '../../plan/metrics/filters';
import type { Scrape } from '../../plan/metrics/plan';
import { CLUSTER_LABEL, clusterLabelValue } from '../../plan/metrics/reporter';
import { render } from '../../text/render';
import { requireFlinkApp } from '../app';
import { forConstruct } from '../failure';
import { monitoringFiles } from '../monitoring-files';
import { addObject, metadataOf } from './objects';

const MONITORING = 'monitoring.coreos.com/v1';

/** The objects that logs and metrics need beside the pods. */
export function addMonitoring(scope: Construct, plan: KubernetesDeployment): void {
  for (const { sidecar, name, template, values } of plan.sidecarFiles ?? [])
    addObject(scope, 'v1', 'ConfigMap', metadataOf(plan, sidecar), { data: { [name]: render(template, values) } });

  const labelled = (labels: object | undefined, suffix?: string): ReturnType<typeof metadataOf> => ({
    ...metadataOf(plan, suffix),
    labels: { ...labels, ...selectorLabels(plan.clusterId) },
  });
  const { scrapes = [], rules } = plan.metrics ?? {};
  for (const scrape of scrapes.filter(({ discovery }) => discovery === 'podMonitor')) {
    addObject(scope, MONITORING, 'PodMonitor', labelled(scrape.monitorLabels, scrape.portName), {
      spec: {
        selector: { matchLabels: selectorLabels(plan.clusterId) },
        podMetricsEndpoints: endpointsOf(plan, scrape),
      },
    });
  }
  if (rules?.format === 'prometheusRule')
    addObject(scope, MONITORING, 'PrometheusRule', labelled(rules.ruleLabels), { spec: { groups: rules.groups } });

  const [file] = monitoringFiles(plan);
  if (!file) return;
  forConstruct(scope.node.path, () => {
    requireFlinkApp(scope, 'metrics', file.path);
  });
}

function endpointsOf(plan: KubernetesDeployment, { portName, first, last }: Scrape): object[] {
  const cluster = supports(plan.version, 'additionalMetricLabels')
    ? []
    : [{ target_label: CLUSTER_LABEL, replacement: clusterLabelValue(plan.clusterId) }];
  const endpoint = (relabelings: readonly Relabeling[]): object => ({
    relabelings: forOperator([...relabelings, ...cluster]),
    metricRelabelings: forOperator(plan.metrics?.dropped ?? []),
  });
  if (first === last) return [{ port: portName, ...endpoint([]) }];

  // Nobody knows which port a pod took, so each is tried. On the host's network the pods of a node have one address,
  // and without their own labels they are one target, which is scraped once.
  return Array.from({ length: last - first + 1 }, (_, index) =>
    endpoint([
      {
        action: 'drop',
        source_labels: ['__meta_kubernetes_pod_label_app_kubernetes_io_component'],
        regex: 'submitter',
      },
      { source_labels: ['__meta_kubernetes_pod_ip'], target_label: '__address__', replacement: `$1:${first + index}` },
      { action: 'labeldrop', regex: 'pod|container' },
    ]),
  );
}

function forOperator(relabelings: readonly Relabeling[]): object[] | undefined {
  if (relabelings.length === 0) return undefined;
  return relabelings.map(({ source_labels: sourceLabels, target_label: targetLabel, ...rest }) => ({
    ...rest,
    sourceLabels,
    targetLabel,
  }));
}
