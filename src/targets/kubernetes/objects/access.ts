import type { Construct } from 'constructs';
import { highAvailabilityKind } from '../../../flink/config-queries';
import { addServiceAccount, grantRole, type PolicyRule } from '../../common/rbac';
import { buildObjectMetadata, type KubernetesDeployment } from './common';

/** Adds the service account of Flink's pods. It gets a Role only if a feature in use calls the API server. */
export function addFlinkServiceAccountAndRole(scope: Construct, deployment: KubernetesDeployment): void {
  const metadata = buildObjectMetadata(deployment);
  const account = addServiceAccount(scope, { ...metadata, annotations: deployment.target.serviceAccountAnnotations });
  const rules = listFlinkRbacRules(deployment);
  if (rules.length > 0) grantRole(scope, metadata, rules, account);
}

function listFlinkRbacRules(deployment: KubernetesDeployment): PolicyRule[] {
  const { clusterId, hostNetwork } = deployment.target;
  const rules: PolicyRule[] = [];
  if (deployment.containerized) {
    rules.push({ apiGroups: [''], resources: ['pods'], verbs: ['create', 'delete', 'list', 'watch'] });
    // The JobManager reads its own Deployment to make it the owner of the TaskManagers, and deletes it at the end.
    rules.push({
      apiGroups: ['apps'],
      resources: ['deployments'],
      resourceNames: [clusterId],
      verbs: ['get', 'delete'],
    });
  }
  if (deployment.containerized && hostNetwork) {
    // On the host's network the JobManager picks a random REST port, and writes it into its Service.
    rules.push({
      apiGroups: [''],
      resources: ['services'],
      resourceNames: [`${clusterId}-rest`],
      verbs: ['get', 'update', 'patch'],
    });
  }
  if (highAvailabilityKind(deployment) === 'kubernetes') {
    rules.push({
      apiGroups: [''],
      resources: ['configmaps'],
      verbs: ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'],
    });
  }
  return rules;
}
