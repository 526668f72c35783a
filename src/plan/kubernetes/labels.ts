import type { Role } from '../../flink/memory-keys';

/** The labels that select a cluster's pods, or those of one component. Selectors cannot change, so neither can these. */
export function selectorLabels(clusterId: string, component?: Role | 'submitter'): Record<string, string> {
  return {
    'app.kubernetes.io/name': 'flink',
    'app.kubernetes.io/instance': clusterId,
    ...(component && { 'app.kubernetes.io/component': component.toLowerCase() }),
  };
}
