import type { Rule } from '../rule';
import { quoted, termFor } from '../wording';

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
      const other = termFor(plan, key);
      yield {
        severity: 'error',
        key,
        message: `${prop} makes ${key} ${quoted(key, propValue)}, but ${other} is ${quoted(key, plan.config[key] ?? '')}`,
        help: `remove ${other}, or make the two agree`,
        fix: { [key]: null },
      };
    }
  },
};
