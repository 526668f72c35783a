import type { Count, Fraction, MemorySize } from './values';

/** A pool whose size is a fraction of a total, kept between a minimum and a maximum. */
export interface MemoryRange {
  /**
   * The pool's share of the total.
   * @default Flink's default for this pool.
   */
  readonly fraction?: Fraction;
  /**
   * The pool's smallest size.
   * @default Flink's default for this pool.
   */
  readonly min?: MemorySize;
  /**
   * The pool's largest size.
   * @default Flink's default for this pool.
   */
  readonly max?: MemorySize;
}

/** The sizes that both roles have. */
export interface ProcessMemory {
  /**
   * The size of the whole process, which is also the size of its pod or container.
   * @default Derived from the other sizes, or else 1600 MiB for a JobManager and 1728 MiB for a TaskManager.
   */
  readonly process?: MemorySize;
  /**
   * The total Flink memory, which is the process without JVM metaspace and JVM overhead.
   * @default Derived from the other sizes.
   */
  readonly flink?: MemorySize;
  /**
   * The memory for loaded classes.
   * @default '256m'
   */
  readonly jvmMetaspace?: MemorySize;
  /**
   * The room for the JVM's own native memory, such as thread stacks and compiled code.
   * @default A tenth of the process, but between 192 MiB and 1 GiB.
   */
  readonly jvmOverhead?: MemorySize | MemoryRange;
}

export interface JobManagerMemory extends ProcessMemory {
  /**
   * The JVM's heap.
   * @default The heap gets the memory that the other pools do not use.
   */
  readonly heap?: MemorySize;
  /**
   * The direct and native memory of Flink and of the job's `main()`.
   * @default '128m'
   */
  readonly offHeap?: MemorySize;
}

export interface TaskManagerMemory extends ProcessMemory {
  /**
   * The heap for the job's own code. If no total size is given, the process is made just large enough for it.
   * @default The heap gets the memory that the other pools do not use.
   */
  readonly taskHeap?: MemorySize;
  /**
   * The direct and native memory for the job's own code.
   * @default 0 bytes.
   */
  readonly taskOffHeap?: MemorySize;
  /**
   * The heap for Flink itself.
   * @default '128m'
   */
  readonly frameworkHeap?: MemorySize;
  /**
   * The direct and native memory for Flink itself.
   * @default '128m'
   */
  readonly frameworkOffHeap?: MemorySize;
  /**
   * The memory for RocksDB, batch operators and Python.
   * @default 0.4 of the Flink memory. Up to Flink 1.9, 0.7 of the heap.
   */
  readonly managed?: MemorySize | { readonly fraction: Fraction };
  /**
   * The memory for network buffers. `'auto'` is as much as `job.topology` needs under load.
   * @default A tenth of the Flink memory, but at least 64 MiB.
   */
  // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- To TypeScript `'auto'` is just a string, but the schema needs it.
  readonly network?: 'auto' | MemorySize | MemoryRange;
}

/** @format jvm-option */
type JvmOption = string;

export interface RoleProps {
  /**
   * On Kubernetes the cores to request and to limit the pod to. On YARN the vcores.
   * @default 1 for a JobManager, and 1 for each slot of a TaskManager.
   * @exclusiveMinimum 0
   */
  readonly cpu?: number;
  /**
   * JVM options, with one in each item, such as `['-XX:+UseG1GC']`.
   * @default None.
   */
  readonly jvmOptions?: readonly JvmOption[];
}

export interface JobManagerProps extends RoleProps {
  /**
   * The size of the whole process, or the sizes of its pools.
   * @default '1600m'
   */
  readonly memory?: MemorySize | JobManagerMemory;
  /**
   * The number of JobManagers. All but one are on standby, which needs Kubernetes and high availability.
   * @default 1
   */
  readonly replicas?: Count;
}

export interface TaskManagerProps extends RoleProps {
  /**
   * The size of the whole process, or the sizes of its pools.
   * @default '1728m'
   */
  readonly memory?: MemorySize | TaskManagerMemory;
  /**
   * The number of slots in each TaskManager.
   * @default 1
   */
  readonly slots?: Count;
  /**
   * The number of TaskManagers. Where Flink starts them itself, this is the most that it may start.
   * @default As many as the job needs. A standalone session gets one.
   */
  readonly replicas?: Count;
}
