import { ROLE_NAMES } from '../../flink/memory-keys';
import { humanSize } from '../../flink/units';
import { listRoles } from '../../model/size-deployment';
import { growToUsableHeap, MIN_HEAP, usableHeap } from '../../sizing/memory/repair';
import { describeMemoryChanges, flinkProcess } from '../common/memory-fixes';
import type { Rule } from '../common/rule';
import { sizesWithoutUnit } from './size-without-unit';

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
      if (!memory.ok || usableHeap(memory) >= MIN_HEAP) continue;
      if (sizesWithoutUnit(plan, role).length > 0) continue;
      const fix = growToUsableHeap(flinkProcess(plan, role), {});
      const heap = `${humanSize(usableHeap(memory))} of ${'taskHeap' in memory.pools ? 'task heap' : 'heap'}`;
      yield {
        severity: 'warning',
        key: Object.keys(fix ?? {})[0],
        prop: fix ? undefined : role,
        message: `the ${ROLE_NAMES[role]} starts, but its ${humanSize(memory.totalProcess)} leave only ${heap}`,
        help: fix ? describeMemoryChanges(plan, role, fix) : 'lower the fractions of the other pools',
        fix,
      };
    }
  },
};
