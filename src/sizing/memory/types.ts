import type { SizingInput } from '../common/input';

export interface MemoryInput extends SizingInput {
  /**
   * Whether Flink asks for the container itself, as on YARN and native Kubernetes.
   * @defaultValue false
   */
  readonly containerized?: boolean;
}

/** A TaskManager from Flink 1.10 on, in bytes. The pools add up to the process. */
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

/** A JobManager from Flink 1.11 on, in bytes. The pools add up to the process. */
export type JobManagerPools = Readonly<Record<'heap' | 'offHeap' | 'jvmMetaspace' | 'jvmOverhead', number>>;

/** A TaskManager up to Flink 1.9, in bytes. `managed` is the off-heap kind; the other kind is part of `heap`. */
export type CutoffTaskManagerPools = Readonly<Record<'heap' | 'network' | 'managed' | 'cutoff', number>>;

/** A JobManager up to Flink 1.10, in bytes. */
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

/** Flink would not start. */
export interface MemoryRefusal {
  readonly ok: false;
  /** The sum that fails, with its numbers. */
  readonly reason: string;
  /** The keys that are set and take part in it. */
  readonly keys: readonly string[];
}

export type TaskManagerMemoryResult =
  MemorySplit<'process', TaskManagerPools> | MemorySplit<'cutoff', CutoffTaskManagerPools> | MemoryRefusal;

export type JobManagerMemoryResult =
  MemorySplit<'process', JobManagerPools> | MemorySplit<'cutoff', CutoffJobManagerPools> | MemoryRefusal;

export type MemoryResult = TaskManagerMemoryResult | JobManagerMemoryResult;
