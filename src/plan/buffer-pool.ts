import { ifReadable, getBytes } from '../flink/configuration';
import { MemoryKey } from '../flink/memory-keys';
import { MemorySplitError } from '../sizing/memory/parts';
import { networkMemoryFromBufferCount } from '../sizing/memory/network';
import { computeNetworkBuffers } from '../sizing/network/buffers';
import { buildJobGraph, linearTopology } from '../sizing/network/topology';
import type { Plan } from './plan';

/** The network buffers of one TaskManager. */
export interface BufferPool {
  readonly bytes: number;
  readonly segment: number;
  readonly buffers: number;
  /** The key that decides its size; none if it takes what the other pools leave. */
  readonly key?: string;
}

export function computeBufferPool(plan: Plan): BufferPool | undefined {
  const { memory } = plan.taskManager;
  const segment = ifReadable(() => getBytes(plan, MemoryKey.taskManager.segmentSize));
  if (!memory.ok || !segment) return undefined;
  try {
    const { bytes, key } = networkMemoryFromBufferCount(plan) ?? {
      bytes: memory.pools.network,
      key: memory.decidedBy.network,
    };
    return { bytes, segment, key, buffers: Math.floor(bytes / segment) };
  } catch (error) {
    if (error instanceof MemorySplitError) return undefined;
    throw error;
  }
}

/** The buffers that the cluster has for each end of each channel of the job, were they shared out evenly. */
export function buffersPerChannel({ job, taskManager }: Plan, pool: BufferPool): number | undefined {
  const channels = job?.buffers?.edges.reduce((sum, edge) => sum + edge.channels, 0);
  return channels ? Math.floor((pool.buffers * taskManager.replicas) / (2 * channels)) : undefined;
}

/** How many shuffles at the job's parallelism, or over all slots, the pool carries with every buffer pool full. */
export function shufflesCarried(plan: Plan, pool: BufferPool): { count: number; parallelism: number } | undefined {
  const {
    slots,
    taskManager: { replicas },
  } = plan;
  const parallelism = Math.min(plan.job?.parallelism ?? Infinity, slots * replicas, 32_768);
  const each = ifReadable(
    () => computeNetworkBuffers(plan, buildJobGraph(linearTopology(1), parallelism), slots, replicas).recommended,
  );
  return each ? { count: Math.floor(pool.buffers / each), parallelism } : undefined;
}
