import type { Construct } from 'constructs';
import { addApiObject, type NamedMetadata } from './api-object';

const API_GROUP = 'rbac.authorization.k8s.io';

export interface PolicyRule {
  readonly apiGroups: readonly string[];
  readonly resources: readonly string[];
  readonly verbs: readonly string[];
  readonly resourceNames?: readonly string[];
}

/** Adds a service account. Its token is mounted only in the pods that ask for it. */
export function addServiceAccount(scope: Construct, metadata: NamedMetadata): { name: string; namespace?: string } {
  const manifest = { apiVersion: 'v1', kind: 'ServiceAccount', metadata, automountServiceAccountToken: false };
  return { name: metadata.name, namespace: addApiObject(scope, manifest).metadata.namespace };
}

/** Adds a Role with these rules, and a RoleBinding of the same name that gives it to a service account. */
export function grantRole(
  scope: Construct,
  metadata: NamedMetadata,
  rules: readonly PolicyRule[],
  account: { name: string; namespace?: string },
): void {
  const apiVersion = `${API_GROUP}/v1`;
  addApiObject(scope, { apiVersion, kind: 'Role', metadata, rules });
  addApiObject(scope, {
    apiVersion,
    kind: 'RoleBinding',
    metadata,
    roleRef: { apiGroup: API_GROUP, kind: 'Role', name: metadata.name },
    subjects: [{ kind: 'ServiceAccount', ...account }],
  });
}
