import { isDeepStrictEqual } from 'node:util';
import type { ConfigChanges } from '../../flink/configuration';
import { ROLE_NAMES, type Role } from '../../flink/memory-keys';
import { formatSize, parseSize } from '../../flink/units';
import { checkValue } from '../../flink/value-rules';
import { findOrigin, isFromProps, type Plan } from '../../model/plan';
import { listRoles } from '../../model/size-deployment';
import { MemorySplitError } from '../../sizing/memory/parts';
import {
  findLargestSizeThatFits,
  findNearestWorkingSettings,
  growToUsableHeap,
  splitAfterChanges,
  type FlinkProcess,
} from '../../sizing/memory/repair';
import type { MemoryRefusal } from '../../sizing/memory/types';
import { describeMemoryChanges, flinkProcess, toUserSizes } from '../common/memory-fixes';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';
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
  dependsOn: 'allMemoryKeys',

  *check(plan) {
    for (const { role, memory } of listRoles(plan)) {
      if (memory.ok || isReportedByOtherRule(plan, role, memory)) continue;

      const process = flinkProcess(plan, role);
      const nearest = findNearestWorkingSettings(process);
      const recommended = growToUsableHeap(process, nearest) ?? nearest;
      const [changedKey] = Object.keys(nearest);
      // A conf file on its own does not say where it runs, and the legacy heap size means something else in a container.
      const worksInContainer =
        !plan.target && !(splitAfterChanges({ ...process, containerized: true }, {}) instanceof MemorySplitError);
      yield {
        severity: worksInContainer ? 'warning' : 'error',
        key: [changedKey, ...memory.keys].find((key) => key && hasPlace(plan, key)) ?? memory.keys[0] ?? changedKey,
        message: `the ${ROLE_NAMES[role]} will not start${worksInContainer ? ' in a standalone cluster' : ''}: ${memory.reason}`,
        help: describeFix(plan, role, nearest, recommended) + describeAlternative(plan, process, memory, nearest),
        fix: recommended,
      };
    }
  },
};

/** `invalid-value`, `size-without-unit` and `no-memory-size` name the cause more exactly. */
function isReportedByOtherRule(plan: Plan, role: Role, { keys }: MemoryRefusal): boolean {
  const hasInvalidValue = keys.some((key) => checkValue(plan.version, key, plan.config[key] ?? ''));
  const hasNoSize = !isFromProps(plan) && keys.length === 0;
  return hasInvalidValue || hasNoSize || sizesWithoutUnit(plan, role).length > 0;
}

/** Whether a finding about this key can point at a prop or at a line. */
function hasPlace(plan: Plan, key: string): boolean {
  return isFromProps(plan) ? key in plan.config : findOrigin(plan, key)?.kind === 'file';
}

/** `nearest` is the smallest change with which the process starts. `recommended` also leaves it a usable heap. */
function describeFix(plan: Plan, role: Role, nearest: ConfigChanges, recommended: ConfigChanges): string {
  const bound = findSizeBound(plan, role, nearest);
  const boundText = bound && `${settingName(plan, bound.key)} must be ${bound.side} ${bound.size}`;
  if (isDeepStrictEqual(nearest, recommended)) return boundText ?? describeMemoryChanges(plan, role, nearest);

  const instruction = `${describeMemoryChanges(plan, role, recommended)} to leave a usable heap`;
  if (!boundText) return instruction;
  const { [bound.key]: size, ...otherChanges } = toUserSizes(plan, role, recommended);
  const changesOnlyThatSize = size && Object.keys(otherChanges).length === 0;
  return `${boundText}; ${changesOnlyThatSize ? `set it to ${size} to leave a usable heap` : instruction}`;
}

/** If the smallest change resizes one setting, its new value is a lower or an upper bound for that setting. */
function findSizeBound(
  plan: Plan,
  role: Role,
  nearest: ConfigChanges,
): { key: string; side: 'at least' | 'at most'; size: string } | undefined {
  const [key, ...otherKeys] = Object.keys(nearest);
  if (key === undefined || otherKeys.length > 0) return undefined;
  const before = parseSize(plan.config[key] ?? '');
  const after = parseSize(nearest[key] ?? '');
  const size = toUserSizes(plan, role, nearest)[key];
  if (before === undefined || after === undefined || !size) return undefined;
  return { key, side: after > before ? 'at least' : 'at most', size };
}

/** Instead of raising the total, the user may prefer to shrink one of the pools in the failed sum. */
function describeAlternative(
  plan: Plan,
  process: FlinkProcess,
  { keys }: MemoryRefusal,
  nearest: ConfigChanges,
): string {
  for (const key of keys.filter((each) => !(each in nearest))) {
    const largest = findLargestSizeThatFits(process, key);
    if (largest !== undefined)
      return `; or keep that, and lower ${settingName(plan, key)} to at most ${formatSize(largest)}`;
  }
  return '';
}
