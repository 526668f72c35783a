import { historyOf } from '../../flink/catalogue';
import { spell } from '../../flink/spelling';
import { shortRelease } from '../../flink/version';
import type { Rule } from '../rule';
import { keysThatAre, matters } from './key-status';
import { moveKey } from './move-key';

export const keyNotYetAvailable: Rule = {
  id: 'key-not-yet-available',
  summary: 'A key belongs to a later version of Flink.',
  why: 'This version ignores it. Often the same option is there under an earlier name.',
  example: {
    construct: 'FlinkStandalone',
    flinkVersion: '1.16',
    bad: { config: { 'state.backend.type': 'rocksdb' } },
    good: { config: { 'state.backend': 'rocksdb' } },
  },
  restsOn: 'names',

  *check(plan) {
    for (const key of keysThatAre(plan, 'not-yet')) {
      const first = shortRelease(historyOf(key)[0]?.first ?? '');
      const name = spell(plan.version, key);
      const isSetAsWell = name !== undefined && name in plan.config && plan.origins[name]?.kind !== 'default';
      yield {
        severity: (name !== undefined || matters(key)) && !isSetAsWell ? 'error' : 'warning',
        key,
        message: `Flink ${plan.version.release} ignores ${key}: it exists from ${first}`,
        help:
          name && !isSetAsWell
            ? `write ${name}, its name in this version`
            : `remove it, or use Flink ${first} or later`,
        fix: moveKey(plan, key, name),
      };
    }
  },
};
