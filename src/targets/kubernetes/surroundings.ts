import type { Construct } from 'constructs';
import { ROLES } from '../../flink/memory-keys';
import { selectorLabels } from '../../plan/kubernetes/labels';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import { isMetricsPort } from '../../plan/ports';
import type { IngressProps, KubernetesProps, NetworkPolicyProps } from '../../props/kubernetes';
import { addMonitoring } from './monitoring';
import { addObject, jobManagerPort, metadataOf } from './objects';

const NETWORKING = 'networking.k8s.io/v1';

/** The opt-in objects around the pods, which are the same for every form. */
export function addSurroundings(
  scope: Construct,
  plan: KubernetesDeployment,
  { disruptionBudget, networkPolicy, rest }: KubernetesProps,
): void {
  addMonitoring(scope, plan);
  if (disruptionBudget) addDisruptionBudgets(scope, plan);
  if (networkPolicy) addNetworkPolicy(scope, plan, networkPolicy === true ? { allowFrom: [] } : networkPolicy);
  if (rest?.ingress) addIngress(scope, plan, rest.ingress);
}

function addDisruptionBudgets(scope: Construct, plan: KubernetesDeployment): void {
  for (const role of ROLES) {
    // Native TaskManagers have no controller that tells their number, so Kubernetes can only be given a minimum.
    const isBare = plan.containerized && role === 'taskManager';
    const budget = isBare ? { minAvailable: plan[role].replicas - 1 } : { maxUnavailable: 1 };
    addObject(scope, 'policy/v1', 'PodDisruptionBudget', metadataOf(plan, role.toLowerCase()), {
      spec: { ...budget, selector: { matchLabels: selectorLabels(plan.clusterId, role) } },
    });
  }
}

function addNetworkPolicy(scope: Construct, plan: KubernetesDeployment, { allowFrom }: NetworkPolicyProps): void {
  const podSelector = { matchLabels: selectorLabels(plan.clusterId) };
  const metrics = plan.ports.filter(isMetricsPort);
  const ranges = new Map([
    [jobManagerPort(plan, 'rest'), undefined],
    ...metrics.map(({ first, last }) => [first, last > first ? last : undefined] as const),
  ]);
  const fromOutside = { from: allowFrom, ports: [...ranges].map(([port, endPort]) => ({ port, endPort })) };
  addObject(scope, NETWORKING, 'NetworkPolicy', metadataOf(plan), {
    spec: {
      podSelector,
      policyTypes: ['Ingress'],
      ingress: [{ from: [{ podSelector }] }, ...(allowFrom.length > 0 ? [fromOutside] : [])],
    },
  });
}

function addIngress(
  scope: Construct,
  plan: KubernetesDeployment,
  { host, className, tlsSecret, annotations }: IngressProps,
): void {
  const backend = { service: { name: `${plan.clusterId}-rest`, port: { number: jobManagerPort(plan, 'rest') } } };
  // Not the bare cluster id: the operator deletes an Ingress of that name if its resource has none.
  addObject(
    scope,
    NETWORKING,
    'Ingress',
    { ...metadataOf(plan, 'rest'), annotations },
    {
      spec: {
        ingressClassName: className,
        tls: tlsSecret && [{ hosts: [host], secretName: tlsSecret }],
        rules: [{ host, http: { paths: [{ path: '/', pathType: 'Prefix', backend }] } }],
      },
    },
  );
}
