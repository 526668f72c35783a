import { keepsState } from '../../model/upgrade';
import { STATEFUL_JOB } from '../common/example-props';
import { OnlyIn, type UpgradeRule } from '../common/rule';

export const deploymentRemoved: UpgradeRule = {
  id: 'deployment-removed',
  summary: 'A deployment with state is no longer among the files.',
  why: 'A tool that prunes deletes it without a savepoint, and any other leaves it running. If it was only renamed, its successor starts with empty state.',
  onlyIn: OnlyIn.change,
  example: {
    construct: 'FlinkOperatorDeployment',
    before: STATEFUL_JOB,
    bad: {},
    removesConstruct: true,
    good: STATEFUL_JOB,
  },

  *check({ before, after }) {
    if (!before || after || !keepsState(before)) return;
    yield {
      severity: 'warning',
      message: 'this deployment has state and is removed; deleting it takes no savepoint',
      help: 'stop its job with a savepoint first; if it is only renamed, keep its old cluster id',
    };
  },
};
