import { isDeepStrictEqual } from 'node:util';
import type { Changes } from '../../flink/configuration';
import { ROLE_NAMES, ROLES, type Role } from '../../flink/memory-keys';
import { formatSize, parseSize } from '../../flink/units';
import { expectedInstead } from '../../flink/value-rules';
import type { Plan } from '../../plan/plan';
import { largestThatFits, repair, withUsableHeap } from '../../sizing/memory/repair';
import type { Rule } from '../rule';
import { termFor } from '../wording';
import { memoryInstruction, processOf } from './process-of';

export const memoryDoesNotFit: Rule = {
  id: 'memory-does-not-fit',
  summary: "Flink cannot split a process's memory as it is configured.",
  why: 'The process exits as it starts. The fix is the nearest size that works, which can also be a smaller one.',
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { memory: '768m' } },
    good: { taskManager: { memory: '1728m' } },
  },

  *check(plan) {
    for (const role of ROLES) {
      const { memory } = plan[role];
      if (memory.ok || memory.keys.some((key) => expectedInstead(plan.version, key, plan.config[key] ?? ''))) continue;

      const process = processOf(plan, role);
      const nearest = repair(process);
      const recommended = withUsableHeap(process, nearest) ?? nearest;
      const [changed] = Object.keys(nearest);
      const alternatives = memory.keys
        .filter((key) => !(key in nearest))
        .flatMap((key) => {
          const most = largestThatFits(process, key);
          return most === undefined
            ? []
            : [`; or keep that, and lower ${termFor(plan, key)} to at most ${formatSize(most)}`];
        });
      yield {
        severity: 'error',
        key: changed !== undefined && changed in plan.config ? changed : (memory.keys[0] ?? changed),
        message: `the ${ROLE_NAMES[role]} will not start: ${memory.reason}`,
        help: advice(plan, role, nearest, recommended) + (alternatives[0] ?? ''),
        fix: recommended,
      };
    }
  },
};

function advice(plan: Plan, role: Role, nearest: Changes, recommended: Changes): string {
  const [[key, value] = ['', null], ...others] = Object.entries(nearest);
  const [before, after] = [parseSize(plan.config[key] ?? ''), parseSize(value ?? '')];
  const usable = `${memoryInstruction(plan, role, recommended)} to leave a usable heap`;
  if (others.length > 0 || before === undefined || after === undefined) {
    return isDeepStrictEqual(nearest, recommended) ? memoryInstruction(plan, role, nearest) : usable;
  }
  const bound = memoryInstruction(plan, role, nearest).replace(
    /^set (.*) to /,
    `$1 must be ${after > before ? 'at least' : 'at most'} `,
  );
  return isDeepStrictEqual(nearest, recommended)
    ? bound
    : `${bound}; ${usable.replace(`set ${termFor(plan, key)} to`, 'set it to')}`;
}
