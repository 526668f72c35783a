import { itemsAt, nodeAt, textAt, type YamlNode } from '../yaml/node';
import type { Manifest } from './documents';

const WORKLOAD_KINDS = [
  'Deployment',
  'StatefulSet',
  'DaemonSet',
  'ReplicaSet',
  'Job',
  'CronJob',
  'Pod',
  'DeploymentConfig',
];

/** One container of a Deployment, a Job or another object that runs pods. */
export interface WorkloadContainer {
  readonly manifest: Manifest;
  /** The pod template, or the whole object if it is a Pod. */
  readonly template: YamlNode;
  readonly container: YamlNode;
}

export function listWorkloadContainers(manifest: Manifest): WorkloadContainer[] {
  const { root } = manifest;
  const kind = textAt(root, 'kind') ?? '';
  if (!WORKLOAD_KINDS.includes(kind)) return [];
  const template =
    kind === 'Pod'
      ? root
      : (nodeAt(root, 'spec', 'template') ?? nodeAt(root, 'spec', 'jobTemplate', 'spec', 'template'));
  return template
    ? itemsAt(template, 'spec', 'containers').map((container) => ({ manifest, template, container }))
    : [];
}

/** The entry of a container's `env` that sets a variable. */
export function findVariable(container: YamlNode, name: string): YamlNode | undefined {
  return itemsAt(container, 'env').findLast((variable) => textAt(variable, 'name') === name);
}
