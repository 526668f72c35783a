import type { Deployment } from '../../model/deployment';
import type { KubernetesTarget, SupportingObjects } from '../../model/kubernetes-target';
import { findMainContainer } from '../../model/pod/pod';
import { findJobManagerPort } from '../../model/ports';
import { itemsAt, nodeAt, textAt } from '../yaml/node';
import type { ClusterObjects } from './cluster-objects';
import { locateObject, type Manifest } from './documents';
import { readStringMap } from './string-maps';

const EXTERNAL_TYPES = ['NodePort', 'LoadBalancer'] as const;

/** The type of a Service that makes the REST port reachable from outside the Kubernetes cluster. */
export function readExternalRestService(
  plan: Deployment,
  target: KubernetesTarget,
  objects: ClusterObjects,
): SupportingObjects['externalRestService'] {
  for (const service of objects.listWithNearby('Service', 'external')) {
    const type = EXTERNAL_TYPES.find((each) => each === textAt(service.root, 'spec', 'type'));
    if (!type || !leadsToRestPort(service, plan, target)) continue;
    objects.places['rest.serviceType'] = locateObject(service);
    return type;
  }
  return undefined;
}

/** The Ingress that leads to the REST port. */
export function readRestIngress(
  plan: Deployment,
  target: KubernetesTarget,
  objects: ClusterObjects,
): SupportingObjects['ingress'] {
  const isRestService = (name = ''): boolean => {
    // In native mode Flink creates this Service itself, so it is not among the files.
    if (target.clusterId !== undefined && name === `${target.clusterId}-rest`) return true;
    const service = objects.findService(name);
    return service !== undefined && leadsToRestPort(service, plan, target);
  };
  for (const ingress of objects.listWithNearby('Ingress', 'rest')) {
    const spec = nodeAt(ingress.root, 'spec');
    const rule = itemsAt(spec, 'rules').find((each) =>
      itemsAt(each, 'http', 'paths').some((path) => isRestService(textAt(path, 'backend', 'service', 'name'))),
    );
    if (!rule) continue;
    objects.places['rest.ingress'] = locateObject(ingress);
    return {
      host: textAt(rule, 'host'),
      className: textAt(spec, 'ingressClassName'),
      tlsSecret: textAt(itemsAt(spec, 'tls')[0], 'secretName'),
      annotations: readStringMap(nodeAt(ingress.root, 'metadata', 'annotations')),
    };
  }
  return undefined;
}

/** Whether a Service selects the JobManager's pod and forwards to its REST port. */
function leadsToRestPort({ root }: Manifest, deployment: Deployment, { pods }: KubernetesTarget): boolean {
  const labels = pods.jobManager?.metadata?.labels ?? {};
  const selector = Object.entries(readStringMap(nodeAt(root, 'spec', 'selector')) ?? {});
  if (selector.length === 0 || selector.some(([name, value]) => labels[name] !== value)) return false;

  const restPort = findJobManagerPort(deployment, 'rest');
  const namedPorts =
    findMainContainer(pods.jobManager)?.ports?.filter(({ containerPort }) => containerPort === restPort) ?? [];
  return itemsAt(root, 'spec', 'ports').some((port) => {
    const targetPort = textAt(port, 'targetPort') ?? textAt(port, 'port');
    return targetPort === String(restPort) || namedPorts.some(({ name }) => name === targetPort);
  });
}
