import { findKeySetForOption } from '../../flink/configuration';
import { findCurrentNameOfRenamedKey } from '../../flink/key-renames';
import { findFilesProvenance, findOrigin, hasUnknownValue, type Plan } from '../../model/plan';
import { buildFixThatMovesKey } from '../common/move-key';
import type { Rule } from '../common/rule';
import { listUserWrittenKeysWithStatus } from '../common/written-keys';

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
    const lost = findKeysOnSkippedLines(plan);
    for (const key of listUserWrittenKeysWithStatus(plan, 'renamed')) {
      const name = findCurrentNameOfRenamedKey(plan.version, key) ?? key;
      const winner = findKeySetForOption(plan, name) ?? key;
      if (lost.has(key) || lost.has(winner)) continue;
      const differs =
        plan.config[winner] !== plan.config[key] && !hasUnknownValue(plan, key) && !hasUnknownValue(plan, winner);
      if (!differs) {
        yield {
          severity: 'info',
          key,
          message: `${key} is an older name of ${name}`,
          help: `write ${name}`,
          fix: buildFixThatMovesKey(plan, key, name),
        };
      } else {
        const message = `${key} and its newer name ${winner} are both set, differently; ${winner} wins`;
        yield { severity: 'warning', key, message, help: `remove ${key}`, fix: buildFixThatMovesKey(plan, key) };
      }
    }
  },
};

/**
 * Returns the keys that are set on lines which Flink skips. The rule `line-ignored` reports those lines, so an outdated
 * key name there is not reported as well.
 */
function findKeysOnSkippedLines(plan: Plan): Set<string | undefined> {
  const losses = findFilesProvenance(plan)?.misreadings.filter(({ kind, key = '', file, line }) => {
    const origin = findOrigin(plan, key);
    return kind === 'lost' && origin?.kind === 'file' && origin.file === file && origin.line === line;
  });
  return new Set(losses?.map(({ key }) => key));
}
