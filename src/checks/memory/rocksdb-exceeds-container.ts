import { findKeySetForOption, keyToReport, type ConfigChanges } from '../../flink/configuration';
import { keyNameInVersion } from '../../flink/key-renames';
import { Key } from '../../flink/keys';
import { MemoryKey } from '../../flink/memory-keys';
import { formatSizeForMessage, MIB } from '../../flink/units';
import type { Plan } from '../../model/plan';
import { computeRocksDbBudget, type RocksDbBudget } from '../../model/rocksdb-budget';
import { formatCountWithNoun } from '../../text/words';
import { addChangesNeededToStart, describeMemoryChanges, toFlinkProcess } from '../common/memory-fixes';
import type { Rule } from '../common/rule';
import { settingName } from '../common/setting-names';

const keys = Key.rocksDb;

export const rocksDbExceedsContainer: Rule = {
  id: 'rocksdb-exceeds-container',
  summary: 'RocksDB may take more native memory than the container has outside the JVM.',
  why: 'No JVM limit covers it. The process grows as state does, until Kubernetes or YARN kills it.',
  example: {
    construct: 'FlinkStandalone',
    bad: { taskManager: { memory: '4g', slots: 4 }, state: { rocksdb: { managed: false, states: 4 } } },
    good: { taskManager: { memory: '4g', slots: 4 }, state: { rocksdb: { states: 4 } } },
  },
  dependsOn: 'allMemoryKeys',

  *check(plan) {
    const budget = computeRocksDbBudget(plan);
    // For a conf file on its own, it is not known whether Flink runs in a container that has a limit.
    if (!budget || budget.nativeMemory <= budget.roomOutsideJvm || !plan.target) return;
    const shortfall = formatSizeForMessage(budget.nativeMemory - budget.roomOutsideJvm);
    const fix = findFixForRocksDbOverrun(plan, budget);
    const { jvmOverhead, taskOffHeap } = MemoryKey.taskManager;
    const orRoom = keyNameInVersion(plan.version, taskOffHeap)
      ? `; or add ${shortfall}, and headroom such as 64 MiB, to ${settingName(plan, jvmOverhead.min)} or ${settingName(plan, taskOffHeap)}`
      : '';
    yield {
      severity: 'warning',
      key: budget.memory.shared
        ? budget.memory.key
        : (findKeySetForOption(plan, keys.managed) ?? keyToReport(plan, Key.stateBackend)),
      message: `RocksDB may take ${describeNativeMemory(budget)} on a TaskManager that has ${formatSizeForMessage(budget.roomOutsideJvm)} outside the JVM: ${shortfall} too little`,
      help: (fix ? describeMemoryChanges(plan, 'taskManager', fix) : 'lower the write buffers or the slots') + orRoom,
      fix,
    };
  },
};

function describeNativeMemory({ memory, statesPerSlot, nativeMemory }: RocksDbBudget): string {
  if (memory.shared)
    return `${formatSizeForMessage(memory.budget)} a ${memory.scope} = ${formatSizeForMessage(nativeMemory)}`;
  const perState = `${memory.writeBufferCount} x ${formatSizeForMessage(memory.writeBufferSize)} + ${formatSizeForMessage(memory.blockCache)} = ${formatSizeForMessage(memory.perState)}`;
  const perSlot = memory.perState * statesPerSlot;
  return `(${perState}) x ${formatCountWithNoun(statesPerSlot, 'state')} = ${formatSizeForMessage(perSlot)} a slot, x ${nativeMemory / perSlot} = ${formatSizeForMessage(nativeMemory)}`;
}

function findFixForRocksDbOverrun(plan: Plan, { nativeMemory }: RocksDbBudget): ConfigChanges | undefined {
  if (keyNameInVersion(plan.version, keys.managed)) {
    const unbounding = [keys.managed, keys.fixedPerSlot, keys.fixedPerTaskManager].filter((key) => key in plan.config);
    return Object.fromEntries(unbounding.map((key) => [key, null]));
  }
  return plan.containerized
    ? addChangesNeededToStart(toFlinkProcess(plan, 'taskManager'), {
        [MemoryKey.cutoff.min]: String(Math.ceil(nativeMemory / MIB)),
      })
    : undefined;
}
