import { keyInUse, keyToReport, type ConfigChanges } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { MemoryKey } from '../../flink/memory-keys';
import { keyNameInVersion } from '../../flink/key-renames';
import { humanSize, MIB } from '../../flink/units';
import type { Plan } from '../../plan/plan';
import { computeRocksDbBudget, type RocksDbBudget } from '../../plan/rocksdb-budget';
import type { Rule } from '../common/rule';
import { pluralize, settingName } from '../common/wording';
import { withChangesToFit, describeMemoryChanges, flinkProcess } from '../common/memory-fixes';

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
  dependsOn: 'memory',

  *check(plan) {
    const budget = computeRocksDbBudget(plan);
    // A conf file alone does not say that there is a container.
    if (!budget || budget.native <= budget.room || !plan.target) return;
    const shortfall = humanSize(budget.native - budget.room);
    const fix = fixFor(plan, budget);
    const { jvmOverhead, taskOffHeap } = MemoryKey.taskManager;
    const orRoom = keyNameInVersion(plan.version, taskOffHeap)
      ? `; or add ${shortfall}, and headroom such as 64 MiB, to ${settingName(plan, jvmOverhead.min)} or ${settingName(plan, taskOffHeap)}`
      : '';
    yield {
      severity: 'warning',
      key: budget.memory.shared
        ? budget.memory.key
        : (keyInUse(plan, keys.managed) ?? keyToReport(plan, Key.stateBackend)),
      message: `RocksDB may take ${sumOf(budget)} on a TaskManager that has ${humanSize(budget.room)} outside the JVM: ${shortfall} too little`,
      help: (fix ? describeMemoryChanges(plan, 'taskManager', fix) : 'lower the write buffers or the slots') + orRoom,
      fix,
    };
  },
};

function sumOf({ memory, statesPerSlot, native }: RocksDbBudget): string {
  if (memory.shared) return `${humanSize(memory.budget)} a ${memory.scope} = ${humanSize(native)}`;
  const perState = `${memory.writeBufferCount} x ${humanSize(memory.writeBufferSize)} + ${humanSize(memory.blockCache)} = ${humanSize(memory.perState)}`;
  const perSlot = memory.perState * statesPerSlot;
  return `(${perState}) x ${pluralize(statesPerSlot, 'state')} = ${humanSize(perSlot)} a slot, x ${native / perSlot} = ${humanSize(native)}`;
}

function fixFor(plan: Plan, { native }: RocksDbBudget): ConfigChanges | undefined {
  if (keyNameInVersion(plan.version, keys.managed)) {
    const unbounding = [keys.managed, keys.fixedPerSlot, keys.fixedPerTaskManager].filter((key) => key in plan.config);
    return Object.fromEntries(unbounding.map((key) => [key, null]));
  }
  return plan.containerized
    ? withChangesToFit(flinkProcess(plan, 'taskManager'), { [MemoryKey.cutoff.min]: String(Math.ceil(native / MIB)) })
    : undefined;
}
