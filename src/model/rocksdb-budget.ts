import { usesRocksDb } from '../flink/config-queries';
import { computeIfValuesParse } from '../flink/configuration';
import { Key } from '../flink/keys';
import { computeRocksDbMemory, type RocksDbMemory } from '../sizing/rocksdb';
import { hasUnknownValue, type Plan } from './plan';

/** RocksDB's native memory on one TaskManager, and the room that the container has for it. Sizes are in bytes. */
export interface RocksDbBudget {
  readonly memory: RocksDbMemory;
  readonly statesPerSlot: number;
  /** The most that RocksDB may take. */
  readonly nativeMemory: number;
  /** The part of the container that the JVM's heap, metaspace and network buffers do not take. */
  readonly roomOutsideJvm: number;
}

/**
 * Computes how much native memory RocksDB may take on one TaskManager, and how much room the container has for it. It
 * returns `undefined` if the backend is not RocksDB, or if a setting that the budget depends on is not known.
 */
export function computeRocksDbBudget(plan: Plan): RocksDbBudget | undefined {
  const { taskManager, slotsPerTaskManager, jobNeeds, assumptions } = plan;
  if (!usesRocksDb(plan) || !taskManager?.memory.ok || hasUnknownValue(plan, Key.slots)) return undefined;
  const split = taskManager.memory;
  const memory = computeIfValuesParse(() =>
    computeRocksDbMemory(plan, Math.floor(split.pools.managed / slotsPerTaskManager)),
  );
  if (!memory) return undefined;

  const { statesPerSlot = 1 } = assumptions;
  const usedSlots = Math.min(slotsPerTaskManager, jobNeeds?.slots ?? Infinity);
  const nativeMemory = memory.shared
    ? memory.budget * (memory.scope === 'slot' ? usedSlots : 1)
    : memory.perState * statesPerSlot * usedSlots;
  const overhead = split.model === 'process' ? split.pools.jvmOverhead + split.pools.taskOffHeap : split.pools.cutoff;
  const beyondProcess = Math.max(0, taskManager.container - split.totalProcess);
  return { memory, statesPerSlot, nativeMemory, roomOutsideJvm: split.pools.managed + overhead + beyondProcess };
}
