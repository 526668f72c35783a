import type { Deployment } from '../../model/deployment';
import { PROMETHEUS_FILES } from '../../model/monitoring';
import { findKubernetesTarget } from '../../model/target';
import { toYaml } from '../../text/yaml';
import type { OutputFile } from './output-file';

/**
 * Renders the rule file and the relabeling file for a Prometheus that has no operator, where the deployment needs them.
 * Their names end in `.yml`, because cdk8s treats a `.yaml` file as a manifest.
 */
export function renderPrometheusFiles(deployment: Deployment): OutputFile[] {
  const { alertRules, metricRelabelings } = deployment.monitoring;
  const files: OutputFile[] = [];
  if (alertRules?.format === 'file') {
    files.push({ path: PROMETHEUS_FILES.rules, content: toYaml({ groups: alertRules.groups }) });
  }
  // With a PodMonitor, the relabelings are part of that resource.
  const hasPodMonitor = Boolean(findKubernetesTarget(deployment)?.podMonitors.length);
  if (metricRelabelings.length > 0 && !hasPodMonitor) {
    files.push({ path: PROMETHEUS_FILES.relabelings, content: toYaml(metricRelabelings) });
  }
  return files;
}
