import { keyToReport } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { MemoryKey } from '../../flink/memory-keys';
import { formatSize, humanSize, MIB, roundUp } from '../../flink/units';
import { computeRocksDbBudget } from '../../model/rocksdb-budget';
import { MUTABLE_SHARE, rocksDbMemory } from '../../sizing/rocksdb';
import { pluralize } from '../../text/words';
import { describeMemoryChanges, flinkProcess, withChangesToFit } from '../common/memory-fixes';
import type { Rule } from '../common/rule';

export const rocksDbBudgetTooSmall: Rule = {
  id: 'rocksdb-budget-too-small',
  summary: "RocksDB's write buffers cannot hold one arena block for each state.",
  why: 'RocksDB then flushes tiny files all the time, and the job crawls.',
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { memory: '2g', slots: 8 }, state: { rocksdb: { states: 6 } } },
    good: { taskManager: { memory: '8g', slots: 8 }, state: { rocksdb: { states: 6 } } },
  },
  dependsOn: 'allMemoryKeys',

  *check(plan) {
    const budget = computeRocksDbBudget(plan);
    if (!budget?.memory.shared) return;
    const { key, scope, writeBuffers, cacheCapacity, perState } = budget.memory;
    const states = budget.statesPerSlot * (scope === 'slot' ? 1 : plan.slotsPerTaskManager);
    const needed = (states * perState) / MUTABLE_SHARE;
    if (writeBuffers >= needed) return;

    // The write buffers get a fixed share of the budget. Asking for the split of any budget tells that share.
    const probe = rocksDbMemory(
      { version: plan.version, config: { ...plan.config, [Key.rocksDb.fixedPerSlot]: '1g' } },
      0,
    );
    const share = probe.shared ? probe.writeBuffers / probe.budget : 0;
    const isManaged = key === Key.rocksDb.managed;
    const size = formatSize((roundUp(needed / share, MIB) + MIB) * (isManaged ? plan.slotsPerTaskManager : 1));
    const resized = isManaged ? keyToReport(plan, MemoryKey.taskManager.managed) : key;
    const fix =
      share > 0
        ? withChangesToFit(flinkProcess(plan, 'taskManager'), { [resized]: size })
        : { [Key.rocksDb.writeBufferRatio]: null };
    yield {
      severity: 'warning',
      key: resized,
      message:
        `RocksDB has ${humanSize(budget.memory.budget)} a ${scope}: a cache of ${humanSize(cacheCapacity)}, of which ${humanSize(writeBuffers)} are for write buffers; ` +
        `${pluralize(states, 'state')} with a block of ${humanSize(perState)} each need ${humanSize(needed)}`,
      help: describeMemoryChanges(plan, 'taskManager', fix),
      fix,
    };
  },
};
