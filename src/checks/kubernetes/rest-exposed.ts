import { isExternalServiceType } from '../../flink/config-queries';
import { findSetValue, getBooleanIfValid } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Plan } from '../../model/plan';
import { findKubernetesTarget } from '../../model/target';
import type { Rule } from '../common/rule';

export const restExposed: Rule = {
  id: 'rest-exposed',
  summary: 'The REST API can be reached from outside the cluster.',
  why: "It has no login. Whoever reaches it can upload and run a jar with the cluster's credentials, cancel jobs and read the logs.",
  example: {
    construct: 'FlinkStandalone',
    bad: { rest: { serviceType: 'LoadBalancer' } },
    good: { rest: { serviceType: 'ClusterIP' } },
  },

  *check(plan) {
    const exposure = findExposure(plan);
    if (!exposure || getBooleanIfValid(plan, Key.restClientCertificates)) return;
    const acceptsJars = !plan.job && getBooleanIfValid(plan, Key.jarUpload) !== false;
    yield {
      severity: 'warning',
      prop: exposure.prop,
      key: exposure.key,
      message: `${exposure.cause} exposes the REST port, which has no login${acceptsJars ? ' and runs any jar that it is sent' : ': anyone can cancel the job and read its logs'}`,
      help: 'use kubectl port-forward, or put a login in front of it and suppress this with that reason',
    };
  },
};

/**
 * Finds what makes the REST port reachable from outside the cluster, and the prop or key that is responsible. Returns
 * `undefined` if the port is not exposed.
 */
function findExposure(plan: Plan): { cause: string; prop?: string; key?: string } | undefined {
  const target = findKubernetesTarget(plan);
  if (target?.externalRestService)
    return { cause: `a ${target.externalRestService} Service`, prop: 'rest.serviceType' };

  // A standalone cluster ignores this key, because Flink creates no Service there.
  const key = Key.kubernetes.serviceType;
  const serviceType = plan.target && !plan.containerized ? undefined : findSetValue(plan, key);
  if (serviceType && isExternalServiceType(serviceType)) return { cause: `a ${serviceType} Service`, key };
  if (target?.ingress) return { cause: 'an Ingress', prop: 'rest.ingress' };
  return target?.hostNetwork ? { cause: "the host's network", prop: 'hostNetwork' } : undefined;
}
