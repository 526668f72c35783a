import { getBoolean, isSet, getString } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Plan } from '../../plan/plan';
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
    const way = exposure(plan);
    if (!way || getBoolean(plan, Key.restClientCertificates)) return;
    const acceptsJars = !plan.job && getBoolean(plan, Key.jarUpload);
    yield {
      severity: 'warning',
      ...way.source,
      message: `${way.by} exposes the REST port, which has no login${acceptsJars ? ' and runs any jar that it is sent' : ': anyone can cancel the job and read its logs'}`,
      help: 'use kubectl port-forward, or put a login in front of it and suppress this with that reason',
    };
  },
};

function exposure(plan: Plan): { by: string; source: { prop: string } | { key: string } } | undefined {
  const key = Key.kubernetes.serviceType;
  const { rest = {}, hostNetwork } = plan.kubernetes ?? {};
  const isOutside = (type?: string): boolean => /^(NodePort|LoadBalancer)$/i.test(type ?? '');
  if (isOutside(rest.serviceType))
    return { by: `a ${rest.serviceType ?? ''} Service`, source: { prop: 'rest.serviceType' } };
  if (plan.target !== 'standalone' && isSet(plan, key) && isOutside(getString(plan, key)))
    return { by: `a ${getString(plan, key) ?? ''} Service`, source: { key } };
  if (rest.ingress) return { by: 'an Ingress', source: { prop: 'rest.ingress' } };
  return hostNetwork ? { by: "the host's network", source: { prop: 'hostNetwork' } } : undefined;
}
