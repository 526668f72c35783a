import { findKeySetForOption } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { isFromProps } from '../../model/plan';
import { findKubernetesTarget } from '../../model/target';
import type { Rule } from '../common/rule';

const MAX_CHARACTERS = 45;

export const invalidName: Rule = {
  id: 'invalid-name',
  summary: 'The cluster id cannot name Kubernetes resources.',
  why: 'Flink, the operator and the API server refuse it. It is never shortened for you, as two names could then become one.',
  example: { construct: 'FlinkNative', bad: { clusterId: 'Orders_EU' }, good: { clusterId: 'orders-eu' } },

  *check(plan) {
    const key = isFromProps(plan) ? undefined : findKeySetForOption(plan, Key.kubernetes.clusterId);
    const id = findKubernetesTarget(plan)?.clusterId ?? (key && plan.config[key]);
    if (id === undefined || (id.length <= MAX_CHARACTERS && /^[a-z]([-a-z0-9]*[a-z0-9])?$/.test(id))) return;
    const suggestion = id
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^[^a-z]+/, '')
      .slice(0, MAX_CHARACTERS)
      .replace(/-+$/, '');
    yield {
      severity: 'error',
      key,
      prop: key ? undefined : 'clusterId',
      message:
        id.length > MAX_CHARACTERS
          ? `the cluster id "${id}" has ${id.length} characters, but Flink allows ${MAX_CHARACTERS}`
          : `the cluster id "${id}" must be lower-case letters, digits and "-", start with a letter, and not end in "-"`,
      help: `${isFromProps(plan) ? 'set clusterId to' : 'choose'} a name such as '${suggestion || 'orders'}'`,
    };
  },
};
