import { keyToReport } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { MemoryKey } from '../../flink/memory-keys';
import { formatSizeForConf, formatSizeForMessage, MIB, roundUp } from '../../flink/units';
import { computeRocksDbBudget } from '../../model/rocksdb-budget';
import { computeRocksDbMemory, MUTABLE_SHARE } from '../../sizing/rocksdb';
import { formatCountWithNoun } from '../../text/words';
import { addChangesNeededToStart, describeMemoryChanges, toFlinkProcess } from '../common/memory-fixes';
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

    // The write buffers get a fixed share of RocksDB's memory budget. To find that share, split an arbitrary budget of
    // 1 GiB.
    const probe = computeRocksDbMemory(
      { version: plan.version, config: { ...plan.config, [Key.rocksDb.fixedPerSlot]: '1g' } },
      0,
    );
    const share = probe.shared ? probe.writeBuffers / probe.budget : 0;
    const isManaged = key === Key.rocksDb.managed;
    const size = formatSizeForConf((roundUp(needed / share, MIB) + MIB) * (isManaged ? plan.slotsPerTaskManager : 1));
    const resized = isManaged ? keyToReport(plan, MemoryKey.taskManager.managed) : key;
    const fix =
      share > 0
        ? addChangesNeededToStart(toFlinkProcess(plan, 'taskManager'), { [resized]: size })
        : { [Key.rocksDb.writeBufferRatio]: null };
    yield {
      severity: 'warning',
      key: resized,
      message:
        `RocksDB has ${formatSizeForMessage(budget.memory.budget)} a ${scope}: a cache of ${formatSizeForMessage(cacheCapacity)}, of which ${formatSizeForMessage(writeBuffers)} are for write buffers; ` +
        `${formatCountWithNoun(states, 'state')} with a block of ${formatSizeForMessage(perState)} each need ${formatSizeForMessage(needed)}`,
      help: describeMemoryChanges(plan, 'taskManager', fix),
      fix,
    };
  },
};
