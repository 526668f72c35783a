import { isDeepStrictEqual } from 'node:util';
import type { ConfigChanges } from '../../flink/configuration';
import { ROLE_NAMES, ROLES, type Role } from '../../flink/memory-keys';
import { formatSize, parseSize } from '../../flink/units';
import { checkValue } from '../../flink/value-rules';
import type { Plan } from '../../plan/plan';
import { MemorySplitError } from '../../sizing/memory/parts';
import {
  findLargestSizeThatFits,
  findNearestWorkingSettings,
  splitAfterChanges,
  growToUsableHeap,
} from '../../sizing/memory/repair';
import type { Rule } from '../common/rule';
import { settingName } from '../common/wording';
import { describeMemoryChanges, flinkProcess } from '../common/memory-fixes';
import { sizesWithoutUnit } from './size-without-unit';

export const memoryDoesNotFit: Rule = {
  id: 'memory-does-not-fit',
  summary: "Flink cannot split a process's memory as it is configured.",
  why: 'The process exits as it starts. The fix is the nearest size that works, which can also be a smaller one.',
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { memory: '768m' } },
    good: { taskManager: { memory: '1728m' } },
  },
  dependsOn: 'memory',

  *check(plan) {
    for (const role of ROLES) {
      const { memory } = plan[role];
      if (memory.ok || memory.keys.some((key) => checkValue(plan.version, key, plan.config[key] ?? ''))) continue;
      // These have rules of their own.
      if ((plan.reading && memory.keys.length === 0) || sizesWithoutUnit(plan, role).length > 0) continue;

      const process = flinkProcess(plan, role);
      const nearest = findNearestWorkingSettings(process);
      const recommended = growToUsableHeap(process, nearest) ?? nearest;
      const [changed] = Object.keys(nearest);
      const alternatives = memory.keys
        .filter((key) => !(key in nearest))
        .flatMap((key) => {
          const most = findLargestSizeThatFits(process, key);
          return most === undefined
            ? []
            : [`; or keep that, and lower ${settingName(plan, key)} to at most ${formatSize(most)}`];
        });
      // A conf file alone does not tell where it runs, and the legacy heap size means another thing in a container.
      const fitsInContainer =
        !plan.target && !(splitAfterChanges({ ...process, containerized: true }, {}) instanceof MemorySplitError);
      const isShown = (key = ''): boolean => (plan.reading ? plan.origins[key]?.kind === 'file' : key in plan.config);
      yield {
        severity: fitsInContainer ? 'warning' : 'error',
        key: [changed, ...memory.keys].find(isShown) ?? memory.keys[0] ?? changed,
        message: `the ${ROLE_NAMES[role]} will not start${fitsInContainer ? ' in a standalone cluster' : ''}: ${memory.reason}`,
        help: advice(plan, role, nearest, recommended) + (alternatives[0] ?? ''),
        fix: recommended,
      };
    }
  },
};

function advice(plan: Plan, role: Role, nearest: ConfigChanges, recommended: ConfigChanges): string {
  const [[key, value] = ['', null], ...others] = Object.entries(nearest);
  const before = parseSize(plan.config[key] ?? '');
  const after = parseSize(value ?? '');
  const usable = `${describeMemoryChanges(plan, role, recommended)} to leave a usable heap`;
  if (others.length > 0 || before === undefined || after === undefined) {
    return isDeepStrictEqual(nearest, recommended) ? describeMemoryChanges(plan, role, nearest) : usable;
  }
  const bound = describeMemoryChanges(plan, role, nearest).replace(
    /^set (.*) to /,
    `$1 must be ${after > before ? 'at least' : 'at most'} `,
  );
  return isDeepStrictEqual(nearest, recommended)
    ? bound
    : `${bound}; ${usable.replace(`set ${settingName(plan, key)} to`, 'set it to')}`;
}
