import { highAvailabilityKind, needsNativeSavepoints } from '../../flink/config-queries';
import { isSet } from '../../flink/configuration';
import { keyNameInVersion } from '../../flink/key-renames';
import { Key } from '../../flink/keys';
import { findJobManagerPort } from '../../model/ports';
import type { KubernetesDeployment } from './objects/common';

/** The template values that the runbooks of all three Kubernetes targets use. */
export function buildCommonRunbookValues(deployment: KubernetesDeployment): object {
  const { version, job, target } = deployment;
  return {
    clusterId: target.clusterId,
    namespace: target.namespace,
    job,
    haTypeKey: keyNameInVersion(version, Key.ha.type),
    restPort: findJobManagerPort(deployment, 'rest'),
    hasHa: highAvailabilityKind(deployment) !== undefined,
    hasSavepoints: isSet(deployment, Key.savepointDirectory),
    needsNativeSavepoints: needsNativeSavepoints(deployment),
  };
}

export function describeClusterKind({ job }: KubernetesDeployment): string {
  return job ? 'application' : 'session cluster';
}
