/**
 * The memory keys that both the JobManager and the TaskManager have in the process model. This is Flink's current
 * memory model, which divides a total process size into pools.
 */
export interface ProcessKeys {
  readonly process: string;
  readonly flink: string;
  readonly jvmMetaspace: string;
  readonly jvmOverhead: RangeKeys;
  /** A legacy key. In a standalone cluster it sizes the heap, and in a container it sizes the whole process. */
  readonly heapSize: string;
  readonly heapMb: string;
}

export interface RangeKeys {
  readonly fraction: string;
  readonly min: string;
  readonly max: string;
}

export type Role = 'jobManager' | 'taskManager';
export const ROLES: readonly Role[] = ['jobManager', 'taskManager'];
export const ROLE_NAMES = { jobManager: 'JobManager', taskManager: 'TaskManager' } as const;

function rangeKeys(prefix: string): RangeKeys {
  return { fraction: `${prefix}.fraction`, min: `${prefix}.min`, max: `${prefix}.max` };
}

function processKeys(role: string): ProcessKeys {
  return {
    process: `${role}.memory.process.size`,
    flink: `${role}.memory.flink.size`,
    jvmMetaspace: `${role}.memory.jvm-metaspace.size`,
    jvmOverhead: rangeKeys(`${role}.memory.jvm-overhead`),
    heapSize: `${role}.heap.size`,
    heapMb: `${role}.heap.mb`,
  };
}

/** The memory options, each by its newest name. `keyNameInVersion` gives the name in a version. */
export const MemoryKey = {
  jobManager: {
    ...processKeys('jobmanager'),
    heap: 'jobmanager.memory.heap.size',
    offHeap: 'jobmanager.memory.off-heap.size',
    directMemoryLimit: 'jobmanager.memory.enable-jvm-direct-memory-limit',
  },
  taskManager: {
    ...processKeys('taskmanager'),
    frameworkHeap: 'taskmanager.memory.framework.heap.size',
    frameworkOffHeap: 'taskmanager.memory.framework.off-heap.size',
    taskHeap: 'taskmanager.memory.task.heap.size',
    taskOffHeap: 'taskmanager.memory.task.off-heap.size',
    managed: 'taskmanager.memory.managed.size',
    managedFraction: 'taskmanager.memory.managed.fraction',
    network: rangeKeys('taskmanager.memory.network'),
    numberOfBuffers: 'taskmanager.network.numberOfBuffers',
    segmentSize: 'taskmanager.memory.segment-size',
  },
  cutoff: {
    ratio: 'containerized.heap-cutoff-ratio',
    min: 'containerized.heap-cutoff-min',
    managedFraction: 'taskmanager.memory.fraction',
    managedOffHeap: 'taskmanager.memory.off-heap',
    preallocate: 'taskmanager.memory.preallocate',
  },
} as const;

/**
 * Lists every key that affects the memory of a JobManager or a TaskManager, in both the current memory model (process)
 * and the old memory model (cutoff).
 */
export function listMemoryKeys(role: Role): string[] {
  const { ratio, min, managedFraction, managedOffHeap } = MemoryKey.cutoff;
  const own = Object.values(MemoryKey[role]).flatMap((key: string | RangeKeys) =>
    typeof key === 'string' ? [key] : [key.fraction, key.min, key.max],
  );
  return [...own, ratio, min, ...(role === 'taskManager' ? [managedFraction, managedOffHeap] : [])];
}
