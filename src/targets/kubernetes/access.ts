import type { Construct } from 'constructs';
import { highAvailabilityKind } from '../../plan/concerns/high-availability';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import type { KubernetesProps } from '../../props/kubernetes';
import { addObject, metadataOf } from './objects';

const RBAC = 'rbac.authorization.k8s.io';

export interface Permission {
  readonly apiGroups: readonly string[];
  readonly resources: readonly string[];
  readonly verbs: readonly string[];
  readonly resourceNames?: readonly string[];
}

/** The pods' service account, with the rights that the features in use need and no more. */
export function addFlinkAccess(
  scope: Construct,
  plan: KubernetesDeployment,
  { serviceAccountAnnotations }: KubernetesProps,
): void {
  const { containerized, clusterId, kubernetes } = plan;
  const permissions: (Permission | false)[] = [
    containerized && { apiGroups: [''], resources: ['pods'], verbs: ['create', 'delete', 'list', 'watch'] },
    // Its own Deployment owns the TaskManagers, and goes when the application ends.
    containerized && {
      apiGroups: ['apps'],
      resources: ['deployments'],
      resourceNames: [clusterId],
      verbs: ['get', 'delete'],
    },
    containerized &&
      kubernetes.hostNetwork && {
        apiGroups: [''],
        resources: ['services'],
        resourceNames: [`${clusterId}-rest`],
        verbs: ['get', 'update', 'patch'],
      },
    highAvailabilityKind(plan) === 'kubernetes' && {
      apiGroups: [''],
      resources: ['configmaps'],
      verbs: ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'],
    },
  ];
  addAccount(
    scope,
    { ...metadataOf(plan), annotations: serviceAccountAnnotations },
    permissions.filter((each) => each !== false),
  );
}

export function addAccount(
  scope: Construct,
  metadata: ReturnType<typeof metadataOf>,
  rules: readonly Permission[],
): void {
  const { name, labels } = metadata;
  const account = addObject(scope, 'v1', 'ServiceAccount', metadata, { automountServiceAccountToken: false });
  if (rules.length === 0) return;
  addObject(scope, `${RBAC}/v1`, 'Role', { name, labels }, { rules });
  addObject(
    scope,
    `${RBAC}/v1`,
    'RoleBinding',
    { name, labels },
    {
      roleRef: { apiGroup: RBAC, kind: 'Role', name },
      subjects: [{ kind: 'ServiceAccount', name, namespace: account.metadata.namespace }],
    },
  );
}
