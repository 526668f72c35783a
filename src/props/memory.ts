import type { Count, Fraction, MemorySize } from './values';

/** A pool that is a fraction of its total, held between two bounds. What is left out stays at Flink's default. */
export interface MemoryRange {
  readonly fraction?: Fraction;
  readonly min?: MemorySize;
  readonly max?: MemorySize;
}

/** Sizes that both roles have. Each one that is left out is derived as Flink derives it. */
export interface ProcessMemory {
  /** The whole process, and so the pod or container. */
  readonly process?: MemorySize;
  /** The process without JVM metaspace and overhead. */
  readonly flink?: MemorySize;
  /** Without it, 256 MiB. */
  readonly jvmMetaspace?: MemorySize;
  /** Without it, a tenth of the process, between 192 MiB and 1 GiB. */
  readonly jvmOverhead?: MemorySize | MemoryRange;
}

export interface JobManagerMemory extends ProcessMemory {
  /** Without it, what the other pools leave. */
  readonly heap?: MemorySize;
  /** Without it, 128 MiB. */
  readonly offHeap?: MemorySize;
}

export interface TaskManagerMemory extends ProcessMemory {
  /** Without it, what the other pools leave. With it and no total, the process is the smallest that holds it. */
  readonly taskHeap?: MemorySize;
  /** Without it, none. */
  readonly taskOffHeap?: MemorySize;
  /** Without it, 128 MiB. */
  readonly frameworkHeap?: MemorySize;
  /** Without it, 128 MiB. */
  readonly frameworkOffHeap?: MemorySize;
  /** For RocksDB, batch operators and Python. Without it, 0.4 of Flink memory; up to Flink 1.9, 0.7 of the heap. */
  readonly managed?: MemorySize | { readonly fraction: Fraction };
  /** `'auto'` is what `job.topology` needs under load. Without it, a tenth of Flink memory, at least 64 MiB. */
  // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- the schema tells 'auto' from a size
  readonly network?: 'auto' | MemorySize | MemoryRange;
}

/** @format jvm-option */
type JvmOption = string;

export interface RoleProps {
  /**
   * Cores, as request and limit; on YARN, vcores. Without it, 1 for a JobManager and 1 a slot for a TaskManager.
   * @exclusiveMinimum 0
   */
  readonly cpu?: number;
  /** One option an item, such as `'-XX:+UseG1GC'`. Without it, the JVM's defaults. */
  readonly jvmOptions?: readonly JvmOption[];
}

export interface JobManagerProps extends RoleProps {
  /** A bare size is the whole process. Without it, 1600 MiB. */
  readonly memory?: MemorySize | JobManagerMemory;
  /** Those beyond the first stand by, which needs high availability on Kubernetes. Without it, one. */
  readonly replicas?: Count;
}

export interface TaskManagerProps extends RoleProps {
  /** A bare size is the whole process. Without it, 1728 MiB. */
  readonly memory?: MemorySize | TaskManagerMemory;
  /** Without it, one. */
  readonly slots?: Count;
  /** Where Flink starts TaskManagers itself, the most that it may start. Without it, as many as the job needs. */
  readonly replicas?: Count;
}
