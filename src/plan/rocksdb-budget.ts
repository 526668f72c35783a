import { ifReadable } from '../flink/configuration';
import { Key } from '../flink/keys';
import { rocksDbMemory, type RocksDbMemory } from '../sizing/rocksdb';
import { usesRocksDb } from './concerns/state';
import type { Plan } from './plan';
import { hasUnknownValue } from './reading';

export interface RocksDbBudget {
  readonly memory: RocksDbMemory;
  readonly statesPerSlot: number;
  /** What RocksDB may take on one TaskManager. */
  readonly native: number;
  /** What the container has outside the JVM's own pools. */
  readonly room: number;
}

export function computeRocksDbBudget(plan: Plan): RocksDbBudget | undefined {
  const { memory: split, container } = plan.taskManager;
  if (!usesRocksDb(plan) || !split.ok || hasUnknownValue(plan, Key.slots)) return undefined;
  const memory = ifReadable(() => rocksDbMemory(plan, Math.floor(split.pools.managed / plan.slots)));
  if (!memory) return undefined;

  const statesPerSlot = (plan.rocksDb?.states ?? 1) * (plan.rocksDb?.operators ?? 1);
  const slots = Math.min(plan.slots, plan.job?.slots ?? Infinity);
  const native = memory.shared
    ? memory.budget * (memory.scope === 'slot' ? slots : 1)
    : memory.perState * statesPerSlot * slots;
  const outside = split.model === 'process' ? split.pools.jvmOverhead + split.pools.taskOffHeap : split.pools.cutoff;
  return {
    memory,
    statesPerSlot,
    native,
    room: split.pools.managed + outside + Math.max(0, container - split.totalProcess),
  };
}
