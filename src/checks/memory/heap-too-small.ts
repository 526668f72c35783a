import { ROLE_NAMES } from '../../flink/memory-keys';
import { formatSizeForMessage } from '../../flink/units';
import { listRoles } from '../../model/size-deployment';
import { getHeapAvailableToJob, growToUsableHeap, MIN_HEAP } from '../../sizing/memory/repair';
import { describeMemoryChanges, toFlinkProcess } from '../common/memory-fixes';
import type { Rule } from '../common/rule';
import { listMemoryKeysWithoutUnit } from './size-without-unit';

export const heapTooSmall: Rule = {
  id: 'heap-too-small',
  summary: 'A process starts, but has less than 128 MiB of heap for your code.',
  why: 'The fixed pools come first, so a small process leaves next to nothing. The first real job ends in an `OutOfMemoryError`.',
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { memory: '1024m' } },
    good: { taskManager: { memory: '1728m' } },
  },
  dependsOn: 'allMemoryKeys',

  *check(plan) {
    for (const { role, memory } of listRoles(plan)) {
      if (!memory.ok || getHeapAvailableToJob(memory) >= MIN_HEAP) continue;
      if (listMemoryKeysWithoutUnit(plan, role).length > 0) continue;
      const fix = growToUsableHeap(toFlinkProcess(plan, role), {});
      const heap = `${formatSizeForMessage(getHeapAvailableToJob(memory))} of ${'taskHeap' in memory.pools ? 'task heap' : 'heap'}`;
      yield {
        severity: 'warning',
        key: Object.keys(fix ?? {})[0],
        prop: fix ? undefined : role,
        message: `the ${ROLE_NAMES[role]} starts, but its ${formatSizeForMessage(memory.totalProcess)} leave only ${heap}`,
        help: fix ? describeMemoryChanges(plan, role, fix) : 'lower the fractions of the other pools',
        fix,
      };
    }
  },
};
