import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';
import { isFromProps } from '../common/wording';

export const duplicateName: Rule = {
  id: 'duplicate-name',
  summary: 'Two deployments in one namespace have the same cluster id.',
  why: 'Their resources have the same names, so applying the second replaces the first.',
  example: {
    construct: 'FlinkStandalone',
    beside: { clusterId: 'orders' },
    bad: { clusterId: 'orders' },
    good: { clusterId: 'returns' },
  },

  *checkApp(plans) {
    const owners = new Map<string, Plan>();
    for (const plan of plans.filter((each) => each.kubernetes && isFromProps(each))) {
      const identity = `${plan.kubernetes?.namespace ?? ''}/${plan.clusterId ?? ''}`;
      const owner = owners.get(identity);
      if (!owner) owners.set(identity, plan);
      else {
        const message = `${owner.name} has the cluster id "${plan.clusterId ?? ''}" too, in the same namespace`;
        yield [
          plan,
          {
            severity: 'error',
            prop: 'clusterId',
            message,
            help: 'give each its own clusterId, or its chart its own namespace',
          },
        ];
      }
    }
  },
};
