import type { Rule } from '../common/rule';
import { quoteValue, settingName } from '../common/wording';

export const conflictingSettings: Rule = {
  id: 'conflicting-settings',
  summary: 'A prop and a `config` key set the same option differently.',
  why: 'Whichever won, the other would be ignored without a trace.',
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { slots: 4 }, config: { 'taskmanager.numberOfTaskSlots': 2 } },
    good: { taskManager: { slots: 4 } },
  },

  *check(plan) {
    for (const { prop, propValue, key } of plan.conflicts) {
      const other = settingName(plan, key);
      yield {
        severity: 'error',
        key,
        message: `${prop} makes ${key} ${quoteValue(key, propValue)}, but ${other} is ${quoteValue(key, plan.config[key] ?? '')}`,
        help: `remove ${other}, or make the two agree`,
        fix: { [key]: null },
      };
    }
  },
};
