import { keyInUse, keyToName, type Changes } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { MemoryKey } from '../../flink/memory-keys';
import { spell } from '../../flink/spelling';
import { humanSize, MIB } from '../../flink/units';
import type { Plan } from '../../plan/plan';
import { rocksDbBudgetOf, type RocksDbBudget } from '../../plan/rocksdb-budget';
import type { Rule } from '../rule';
import { count, termFor } from '../wording';
import { madeToFit, memoryInstruction, processOf } from './process-of';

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
  restsOn: 'memory',

  *check(plan) {
    const budget = rocksDbBudgetOf(plan);
    // A conf file alone does not say that there is a container.
    if (!budget || budget.native <= budget.room || !plan.target) return;
    const shortfall = humanSize(budget.native - budget.room);
    const fix = fixFor(plan, budget);
    const { jvmOverhead, taskOffHeap } = MemoryKey.taskManager;
    const orRoom = spell(plan.version, taskOffHeap)
      ? `; or add ${shortfall}, and headroom such as 64 MiB, to ${termFor(plan, jvmOverhead.min)} or ${termFor(plan, taskOffHeap)}`
      : '';
    yield {
      severity: 'warning',
      key: budget.memory.shared
        ? budget.memory.key
        : (keyInUse(plan, keys.managed) ?? keyToName(plan, Key.stateBackend)),
      message: `RocksDB may take ${sumOf(budget)} on a TaskManager that has ${humanSize(budget.room)} outside the JVM: ${shortfall} too little`,
      help: (fix ? memoryInstruction(plan, 'taskManager', fix) : 'lower the write buffers or the slots') + orRoom,
      fix,
    };
  },
};

function sumOf({ memory, statesPerSlot, native }: RocksDbBudget): string {
  if (memory.shared) return `${humanSize(memory.budget)} a ${memory.scope} = ${humanSize(native)}`;
  const perState = `${memory.writeBufferCount} x ${humanSize(memory.writeBufferSize)} + ${humanSize(memory.blockCache)} = ${humanSize(memory.perState)}`;
  const perSlot = memory.perState * statesPerSlot;
  return `(${perState}) x ${count(statesPerSlot, 'state')} = ${humanSize(perSlot)} a slot, x ${native / perSlot} = ${humanSize(native)}`;
}

function fixFor(plan: Plan, { native }: RocksDbBudget): Changes | undefined {
  if (spell(plan.version, keys.managed)) {
    const unbounding = [keys.managed, keys.fixedPerSlot, keys.fixedPerTaskManager].filter((key) => key in plan.config);
    return Object.fromEntries(unbounding.map((key) => [key, null]));
  }
  return plan.containerized
    ? madeToFit(processOf(plan, 'taskManager'), { [MemoryKey.cutoff.min]: String(Math.ceil(native / MIB)) })
    : undefined;
}
