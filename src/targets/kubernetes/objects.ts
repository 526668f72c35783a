import { createHash } from 'node:crypto';
import { ApiObject, type ApiObjectMetadata } from 'cdk8s';
import { Service, ServiceType } from 'cdk8s-plus-27';
import type { Construct } from 'constructs';
import { selectorLabels } from '../../plan/kubernetes/labels';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import type { RestProps } from '../../props/kubernetes';

const SERVICE_TYPES = {
  ClusterIP: ServiceType.CLUSTER_IP,
  NodePort: ServiceType.NODE_PORT,
  LoadBalancer: ServiceType.LOAD_BALANCER,
};

/** A name is the cluster id and a fixed suffix, never a hash of where the construct stands. */
export function metadataOf(
  { clusterId }: KubernetesDeployment,
  suffix?: string,
): ApiObjectMetadata & { readonly name: string } {
  return { name: suffix ? `${clusterId}-${suffix}` : clusterId, labels: selectorLabels(clusterId) };
}

/** An object that cdk8s-plus has no class for, or whose class would add what we do not want. */
export function addObject(
  scope: Construct,
  apiVersion: string,
  kind: string,
  metadata: ApiObjectMetadata & { readonly name: string },
  body: object = {},
): ApiObject {
  return new ApiObject(scope, `${kind}-${metadata.name}`, { apiVersion, kind, metadata, ...body });
}

/** A Service in front of some of the JobManagers' ports. */
export function jobManagerService(
  scope: Construct,
  plan: KubernetesDeployment,
  suffix: string,
  portNames: readonly string[],
  type: RestProps['serviceType'] = 'ClusterIP',
): Service {
  const ports = portNames.map((name) => ({
    name,
    port: jobManagerPort(plan, name),
    targetPort: jobManagerPort(plan, name),
  }));
  const service = new Service(scope, `${suffix}-service`, {
    metadata: metadataOf(plan, suffix),
    type: SERVICE_TYPES[type],
    ports,
  });
  for (const [label, value] of Object.entries(selectorLabels(plan.clusterId, 'jobManager')))
    service.selectLabel(label, value);
  return service;
}

/** Where Flink picks the REST port at random, its Service still has the default. */
export function jobManagerPort({ ports }: KubernetesDeployment, name: string): number {
  return ports.find((port) => port.role === 'jobManager' && port.name === name)?.first ?? 8081;
}

export function hashOf(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 10);
}
