import { parseInteger } from '../../flink/values';
import type { Deployment } from '../../model/deployment';
import type { PodMonitor } from '../../model/kubernetes-target';
import type { Monitoring, Relabeling } from '../../model/monitoring';
import { isPlainObject } from '../../model/pod/merge';
import { isPortSetByReporterKey, withDistinctPortNames } from '../../model/ports';
import { itemsAt, nodeAt, textAt, toPlainData, type YamlNode } from '../yaml/node';
import type { ClusterObjects } from './cluster-objects';

/** Reads the PodMonitors and the PrometheusRule that flinkplan wrote for a cluster. */
export function readMonitoringObjects(
  deployment: Deployment,
  objects: ClusterObjects,
): { podMonitors: PodMonitor[]; monitoring: Monitoring } {
  const portNames = new Set(
    withDistinctPortNames(deployment.ports)
      .filter(isPortSetByReporterKey)
      .map(({ name }) => name),
  );
  const monitors = [...portNames].flatMap((portName) => {
    const manifest = objects.find('PodMonitor', portName);
    return manifest ? [{ portName, manifest, endpoints: itemsAt(manifest.root, 'spec', 'podMetricsEndpoints') }] : [];
  });
  const rule = objects.find('PrometheusRule');
  return {
    podMonitors: monitors.map(({ portName, manifest, endpoints }) => ({
      portName,
      portRange: readPortRange(endpoints),
      labels: objects.readUserLabels(manifest),
    })),
    monitoring: {
      // Every endpoint has the same relabelings.
      metricRelabelings: itemsAt(monitors[0]?.endpoints[0], 'metricRelabelings').map(readOperatorRelabeling),
      alertRules: rule && {
        format: 'prometheusRule',
        labels: objects.readUserLabels(rule),
        groups: itemsAt(rule.root, 'spec', 'groups').map(toPlainData).filter(isPlainObject),
      },
    },
  };
}

/**
 * Reads the range of ports that a PodMonitor scrapes, or returns `undefined` if it has no range. A range has one
 * endpoint for each port, and each endpoint has a relabelling that puts its port into the target's address.
 */
function readPortRange(endpoints: readonly YamlNode[]): PodMonitor['portRange'] {
  const ports = endpoints.flatMap((endpoint) => {
    const address = itemsAt(endpoint, 'relabelings').find((each) => textAt(each, 'targetLabel') === '__address__');
    return parseInteger(textAt(address, 'replacement')?.replace('$1:', '') ?? '') ?? [];
  });
  const [first] = ports;
  return first === undefined ? undefined : { first, last: ports.at(-1) ?? first };
}

/** The Prometheus operator spells the fields of a relabeling in camel case. */
function readOperatorRelabeling(node: YamlNode): Relabeling {
  return {
    action: textAt(node, 'action'),
    source_labels: nodeAt(node, 'sourceLabels')?.items?.map((label) => label.scalar?.text ?? ''),
    regex: textAt(node, 'regex'),
    target_label: textAt(node, 'targetLabel'),
    replacement: textAt(node, 'replacement'),
  };
}
