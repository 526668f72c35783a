import { listRefusedUpdates } from '../../model/apply-effect';
import { EXAMPLE_JOB } from '../common/example-props';
import { OnlyIn, type UpgradeRule } from '../common/rule';

export const updateRefused: UpgradeRule = {
  id: 'update-refused',
  summary: 'The API server or the operator refuses this change to an existing resource.',
  why: 'Some fields are fixed once a resource exists. The apply fails for that resource, and changes the others.',
  onlyIn: OnlyIn.change,
  example: {
    construct: 'FlinkOperatorDeployment',
    before: {},
    bad: { job: EXAMPLE_JOB },
    good: { taskManager: { slots: 2 } },
  },

  *check({ before, after }) {
    if (!before || !after) return;
    for (const { message, file, line } of listRefusedUpdates(before, after)) {
      yield {
        severity: 'error',
        file,
        line,
        message,
        help: 'undo that; or stop any job with a savepoint, delete the resource, and apply from that savepoint',
      };
    }
  },
};
