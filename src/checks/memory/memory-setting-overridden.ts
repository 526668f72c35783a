import { keyInUse } from '../../flink/configuration';
import { MemoryKey, ROLES, type RangeKeys, type Role } from '../../flink/memory-keys';
import { humanSize } from '../../flink/units';
import type { Plan } from '../../plan/plan';
import { PART_NAMES, type PartName } from '../../sizing/memory/parts';
import type { Problem, Rule } from '../common/rule';
import { settingName } from '../common/wording';

const { network, managed, managedFraction, numberOfBuffers } = MemoryKey.taskManager;

export const memorySettingOverridden: Rule = {
  id: 'memory-setting-overridden',
  summary: 'A memory setting has no effect, because another one decides.',
  why: 'Flink says so at most in a line of its log. Whoever tunes the one that loses changes nothing.',
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { [managed]: '256m', [managedFraction]: 0.6 } },
    good: { config: { [managedFraction]: 0.5 } },
  },

  *check(plan) {
    for (const { key, term, by, file, line } of plan.reading?.overridden ?? [])
      yield {
        severity: 'warning',
        key,
        file,
        line,
        message: `${term} has no effect: ${by} replaces it`,
        help: `remove ${term}`,
      };

    for (const role of ROLES.filter((each) => plan[each].memory.ok)) {
      for (const [loser, winners] of rivalsOf(plan, role)) {
        const key = chosenKey(plan, loser);
        const by = winners.map((winner) => keyInUse(plan, winner)).find(Boolean);
        // A flag is there to override the conf file.
        if (!key || !by || settingName(plan, by).startsWith('-')) continue;
        const message = `${settingName(plan, key)} has no effect: ${settingName(plan, by)} is set, and wins`;
        yield { severity: 'warning', key, message, help: `remove ${settingName(plan, key)}`, fix: { [key]: null } };
      }
      yield* bypassedFraction(plan, role, 'jvmOverhead', MemoryKey[role].jvmOverhead);
      if (role === 'taskManager') yield* bypassedFraction(plan, role, 'network', network);
    }
  },
};

/** The key under which the user, and not a default, has set an option. */
function chosenKey(plan: Plan, option: string): string | undefined {
  const key = keyInUse(plan, option);
  return key && plan.origins[key]?.kind !== 'default' ? key : undefined;
}

/** Each option that Flink does not read while one of some others is set. */
function rivalsOf(plan: Plan, role: Role): [loser: string, winners: string[]][] {
  const { heapSize, heapMb, process, flink } = MemoryKey[role];
  const { memory } = plan[role];
  const isNewModel = memory.ok && memory.model === 'process';
  const standsFor = plan.containerized ? process : role === 'taskManager' ? flink : MemoryKey.jobManager.heap;
  const modern = isNewModel ? [standsFor] : [];
  const legacy: [string, string[]][] = [
    [heapSize, modern],
    [heapMb, [heapSize, ...modern]],
  ];
  if (role === 'jobManager') return legacy;
  return [
    ...legacy,
    [managedFraction, isNewModel ? [managed] : []],
    [numberOfBuffers, [network.fraction, network.min, network.max]],
  ];
}

function* bypassedFraction(plan: Plan, role: Role, pool: PartName, keys: RangeKeys): Iterable<Problem> {
  const { memory } = plan[role];
  const key = chosenKey(plan, keys.fraction);
  if (!key || !memory.ok || !(pool in memory.pools)) return;
  const by = (memory.decidedBy as Partial<Record<PartName, string>>)[pool];
  if (by === key) return;
  const size = humanSize((memory.pools as Partial<Record<PartName, number>>)[pool] ?? 0);
  // A bound that the user has set is no surprise, and a fraction beside it is a common way to write a range.
  const isDefault = by !== undefined && !(by in plan.config);
  if (by !== undefined && !isDefault) return;
  yield {
    severity:
      isDefault && by.endsWith('max') && (plan.reading?.unseen?.adds ?? 'sizes') !== 'anything' ? 'warning' : 'info',
    key,
    message: `${settingName(plan, key)} has no effect: ${PART_NAMES[pool]} is ${size}, ${by ? `by the default of ${by}` : 'what the sizes that are set leave'}`,
    help: `remove it${by ? `, or ${by.endsWith('max') ? 'raise' : 'lower'} ${settingName(plan, by)}` : ''}`,
    fix: { [key]: null },
  };
}
