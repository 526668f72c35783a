import { Key } from '../../flink/keys';
import type { Rule } from '../common/rule';
import { settingName } from '../common/wording';

export const yarnFlagsOverridden: Rule = {
  id: 'yarn-flags-overridden',
  summary: 'The configuration names an execution target, beside `-m yarn-cluster`.',
  why: 'Flink then ignores `-m yarn-cluster` and every `-y` option without a word, and may run the job somewhere else.',
  example: {
    construct: 'FlinkYarn',
    bad: { job: { jar: '/opt/jobs/billing.jar' }, config: { 'execution.target': 'yarn-per-job' } },
    good: { job: { jar: '/opt/jobs/billing.jar' }, mode: 'per-job' },
  },

  *check(plan) {
    const key = Key.executionTarget;
    if (plan.yarn?.mode !== 'per-job' || !(key in plan.config)) return;
    const message = `with ${key} set, Flink ignores -m yarn-cluster and its -y options`;
    yield {
      severity: 'error',
      key,
      message,
      help: `remove ${settingName(plan, key)}; mode chooses the target`,
      fix: { [key]: null },
    };
  },
};
