import { keyInUse } from '../../flink/configuration';
import { findCurrentName } from '../../flink/key-renames';
import { filesProvenance, findOrigin, hasUnknownValue, type Plan } from '../../model/plan';
import { moveKeyFix } from '../common/move-key';
import type { Rule } from '../common/rule';
import { writtenKeysWithStatus } from '../common/written-keys';

export const renamedKey: Rule = {
  id: 'renamed-key',
  summary: 'A key is set by an older name.',
  why: 'Flink still reads it, but a later version may not. If both names are set, the older one is ignored.',
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 'akka.ask.timeout': '30 s' } },
    good: { config: { 'pekko.ask.timeout': '30 s' } },
  },
  dependsOn: 'keyNames',

  *check(plan) {
    const lost = lostKeys(plan);
    for (const key of writtenKeysWithStatus(plan, 'renamed')) {
      const name = findCurrentName(plan.version, key) ?? key;
      const winner = keyInUse(plan, name) ?? key;
      if (lost.has(key) || lost.has(winner)) continue;
      const differs =
        plan.config[winner] !== plan.config[key] && !hasUnknownValue(plan, key) && !hasUnknownValue(plan, winner);
      if (!differs) {
        yield {
          severity: 'info',
          key,
          message: `${key} is an older name of ${name}`,
          help: `write ${name}`,
          fix: moveKeyFix(plan, key, name),
        };
      } else {
        const message = `${key} and its newer name ${winner} are both set, differently; ${winner} wins`;
        yield { severity: 'warning', key, message, help: `remove ${key}`, fix: moveKeyFix(plan, key) };
      }
    }
  },
};

/** The keys on lines that Flink skips. `line-ignored` reports those, and it does not matter which name they use. */
function lostKeys(plan: Plan): Set<string | undefined> {
  const losses = filesProvenance(plan)?.misreadings.filter(({ kind, key = '', file, line }) => {
    const origin = findOrigin(plan, key);
    return kind === 'lost' && origin?.kind === 'file' && origin.file === file && origin.line === line;
  });
  return new Set(losses?.map(({ key }) => key));
}
