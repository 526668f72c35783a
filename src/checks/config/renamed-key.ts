import { keyInUse } from '../../flink/configuration';
import { readAs } from '../../flink/spelling';
import { isUnknown } from '../../plan/reading';
import type { Rule } from '../rule';
import { keysThatAre } from './key-status';
import { moveKey } from './move-key';

export const renamedKey: Rule = {
  id: 'renamed-key',
  summary: 'A key is set by an older name.',
  why: 'Flink still reads it, but a later version may not. If both names are set, the older one is ignored.',
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 'akka.ask.timeout': '30 s' } },
    good: { config: { 'pekko.ask.timeout': '30 s' } },
  },
  restsOn: 'names',

  *check(plan) {
    for (const key of keysThatAre(plan, 'renamed')) {
      const name = readAs(plan.version, key) ?? key;
      const winner = keyInUse(plan, name) ?? key;
      const differs = plan.config[winner] !== plan.config[key] && !isUnknown(plan, key) && !isUnknown(plan, winner);
      if (!differs) {
        yield {
          severity: 'info',
          key,
          message: `${key} is an older name of ${name}`,
          help: `write ${name}`,
          fix: moveKey(plan, key, name),
        };
      } else {
        const message = `${key} and its newer name ${winner} are both set, differently; ${winner} wins`;
        yield { severity: 'warning', key, message, help: `remove ${key}`, fix: moveKey(plan, key) };
      }
    }
  },
};
