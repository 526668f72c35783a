import type { SizingInput } from '../common/input';

export interface MemoryInput extends SizingInput {
  /**
   * Whether Flink requests its own containers, as it does on YARN and in native Kubernetes mode.
   * @default false
   */
  readonly containerized?: boolean;
}

/** The pools of a TaskManager from Flink 1.10, in bytes. They add up to the process size. */
export type TaskManagerPools = Readonly<
  Record<
    | 'frameworkHeap'
    | 'taskHeap'
    | 'frameworkOffHeap'
    | 'taskOffHeap'
    | 'network'
    | 'managed'
    | 'jvmMetaspace'
    | 'jvmOverhead',
    number
  >
>;

/** The pools of a JobManager from Flink 1.11, in bytes. They add up to the process size. */
export type JobManagerPools = Readonly<Record<'heap' | 'offHeap' | 'jvmMetaspace' | 'jvmOverhead', number>>;

/**
 * The pools of a TaskManager up to Flink 1.9, in bytes. Managed memory that is on the heap is counted in `heap`.
 * `cutoff` is the share of a container that Flink holds back as a safety margin.
 */
export type CutoffTaskManagerPools = Readonly<Record<'heap' | 'network' | 'managed' | 'cutoff', number>>;

/**
 * The pools of a JobManager up to Flink 1.10, in bytes. `cutoff` is the share of a container that Flink holds back as a
 * safety margin.
 */
export type CutoffJobManagerPools = Readonly<Record<'heap' | 'cutoff', number>>;

export interface MemorySplit<Model, Pools> {
  readonly ok: true;
  readonly model: Model;
  readonly totalProcess: number;
  /** The memory flags that Flink itself would pass, in its order. */
  readonly jvmArgs: readonly string[];
  readonly pools: Pools;
  /** For each pool, the key that decided its size. A pool that takes what the others leave has none. */
  readonly decidedBy: { readonly [Pool in keyof Pools]?: string };
}

/** The result if Flink would refuse the memory settings, and so would not start. */
export interface MemoryRefusal {
  readonly ok: false;
  /** Says which sizes do not add up, with their numbers. */
  readonly reason: string;
  /** The keys that are involved in the refusal and that the configuration sets. */
  readonly keys: readonly string[];
}

export type TaskManagerMemoryResult =
  MemorySplit<'process', TaskManagerPools> | MemorySplit<'cutoff', CutoffTaskManagerPools> | MemoryRefusal;

export type JobManagerMemoryResult =
  MemorySplit<'process', JobManagerPools> | MemorySplit<'cutoff', CutoffJobManagerPools> | MemoryRefusal;

export type MemoryResult = TaskManagerMemoryResult | JobManagerMemoryResult;
