import { computeIfValuesParse, getBytes, isSet, withChanges } from '../../flink/configuration';
import { MemoryKey, type RangeKeys, type Role } from '../../flink/memory-keys';
import { formatSizeForConf, KIB, MIB, roundUp, TIB } from '../../flink/units';
import type { Layout } from '../../model/layout';
import { CUTOFF_HEAP_SHARE_OF_POD } from '../../model/role-memory';
import type { FlinkProps } from '../../props/flink';
import type { JobManagerMemory, MemoryRange, ProcessMemory, TaskManagerMemory } from '../../props/memory';
import { formatSizeProp, isMemorySize, toBytes } from '../../props/quantities';
import type { MemorySize } from '../../props/values';
import { findSmallest } from '../../sizing/common/search';
import { MemorySplitError } from '../../sizing/memory/parts';
import {
  DEFAULT_PROCESS_SIZE,
  getHeapAvailableToJob,
  processSizeKey,
  trySplitMemoryWithChanges,
} from '../../sizing/memory/repair';
import { usesCutoffModel } from '../../sizing/memory/split';
import type { Draft } from '../draft/draft';

/** Flink's default minimum for network memory. `network: 'auto'` never goes below it. */
const MIN_NETWORK_MEMORY = 64 * MIB;

export function setMemory(draft: Draft, props: FlinkProps, layout: Layout): void {
  setJobManagerMemory(draft, props.jobManager?.memory);
  setTaskManagerMemory(draft, props.taskManager?.memory, layout);
}

function setJobManagerMemory(draft: Draft, given: MemorySize | JobManagerMemory = {}): void {
  const keys = MemoryKey.jobManager;
  const memory = setProcessMemory(draft, 'jobManager', given);
  draft.set(keys.heap, formatSizeProp(memory.heap), 'jobManager.memory.heap');
  draft.set(keys.offHeap, formatSizeProp(memory.offHeap), 'jobManager.memory.offHeap');
  if (!hasTotalSize(draft, 'jobManager') && !isSet(draft, keys.heap)) setDefaultProcessSize(draft, 'jobManager');
}

function setTaskManagerMemory(draft: Draft, given: MemorySize | TaskManagerMemory = {}, layout: Layout): void {
  const keys = MemoryKey.taskManager;
  const prop = 'taskManager.memory';
  const memory = setProcessMemory(draft, 'taskManager', given);
  for (const pool of ['taskHeap', 'taskOffHeap', 'frameworkHeap', 'frameworkOffHeap'] as const) {
    draft.set(keys[pool], formatSizeProp(memory[pool]), `${prop}.${pool}`);
  }

  const { managed, network } = memory;
  const fractionKey = usesCutoffModel(draft.version, 'taskManager')
    ? MemoryKey.cutoff.managedFraction
    : keys.managedFraction;
  draft.set(keys.managed, isMemorySize(managed) ? formatSizeProp(managed) : undefined, `${prop}.managed`);
  draft.set(fractionKey, isMemorySize(managed) ? undefined : managed?.fraction, `${prop}.managed.fraction`);
  setMemoryRange(
    draft,
    keys.network,
    network === 'auto' ? computeAutoNetworkMemory(draft, layout) : network,
    `${prop}.network`,
  );

  if (hasTotalSize(draft, 'taskManager')) return;
  if (!isSet(draft, keys.taskHeap)) setDefaultProcessSize(draft, 'taskManager');
  else if (!isSet(draft, keys.managed)) draft.setDefault(keys.managed, computeManagedMemoryForTaskHeap(draft));
}

function setProcessMemory<Memory extends ProcessMemory>(
  draft: Draft,
  role: Role,
  given: MemorySize | Memory,
): Partial<Memory> {
  const keys = MemoryKey[role];
  const prop = `${role}.memory`;
  const memory: Partial<Memory> = isMemorySize(given) ? {} : given;
  const process = isMemorySize(given) ? given : given.process;
  draft.set(
    processSizeKey({ version: draft.version, role }),
    process && formatProcessSize(draft, role, toBytes(process)),
    memory.process ? `${prop}.process` : prop,
  );
  draft.set(keys.flink, formatSizeProp(memory.flink), `${prop}.flink`);
  draft.set(keys.jvmMetaspace, formatSizeProp(memory.jvmMetaspace), `${prop}.jvmMetaspace`);
  setMemoryRange(draft, keys.jvmOverhead, memory.jvmOverhead, `${prop}.jvmOverhead`);
  return memory;
}

function setMemoryRange(draft: Draft, keys: RangeKeys, given: MemorySize | MemoryRange = {}, prop: string): void {
  const range = isMemorySize(given) ? { min: given, max: given } : given;
  const name = (part: string): string => (isMemorySize(given) ? prop : `${prop}.${part}`);
  draft.set(keys.fraction, 'fraction' in range ? range.fraction : undefined, `${prop}.fraction`);
  draft.set(keys.min, formatSizeProp(range.min), name('min'));
  draft.set(keys.max, formatSizeProp(range.max), name('max'));
}

function hasTotalSize(draft: Draft, role: Role): boolean {
  const { process, flink, heapSize, heapMb } = MemoryKey[role];
  return [process, flink, heapSize, heapMb].some((key) => isSet(draft, key));
}

function setDefaultProcessSize(draft: Draft, role: Role): void {
  const key = processSizeKey({ version: draft.version, role });
  draft.setDefault(key, formatProcessSize(draft, role, DEFAULT_PROCESS_SIZE[role]));
}

/**
 * Returns the value of the process size key for a pod or container of this many bytes. In a standalone pod under
 * Flink's old memory model (the cutoff model), the value is only a share of the pod, to leave room for the JVM itself.
 */
function formatProcessSize(draft: Draft, role: Role, bytes: number): string {
  if (!usesCutoffModel(draft.version, role)) return formatSizeForConf(bytes);
  const share = draft.traits.containerized ? 1 : CUTOFF_HEAP_SHARE_OF_POD;
  return formatSizeForConf(Math.floor((bytes / MIB) * share) * MIB);
}

/** The network memory for `network: 'auto'`: enough for every buffer pool of the job to be full. */
function computeAutoNetworkMemory(draft: Draft, { jobNeeds }: Layout): string | undefined {
  if (!jobNeeds?.buffers) return undefined;
  const segmentSize = computeIfValuesParse(() => getBytes(draft, MemoryKey.taskManager.segmentSize)) ?? 32 * KIB;
  return formatSizeForConf(Math.max(MIN_NETWORK_MEMORY, roundUp(jobNeeds.buffers.recommended * segmentSize, MIB)));
}

/**
 * Returns the managed memory to set when the user gives a task heap but no total size, because Flink then needs both
 * values. It searches for the smallest total Flink memory that gives this task heap, and takes the managed memory of
 * that total.
 */
function computeManagedMemoryForTaskHeap(draft: Draft): string | undefined {
  const keys = MemoryKey.taskManager;
  const wanted = computeIfValuesParse(() => getBytes(draft, keys.taskHeap)) ?? 0;
  const process = {
    ...withChanges(draft, { [keys.taskHeap]: null }),
    role: 'taskManager',
    containerized: true,
  } as const;
  const splitAt = (mebibytes: number): ReturnType<typeof trySplitMemoryWithChanges> =>
    trySplitMemoryWithChanges(process, { [keys.flink]: `${mebibytes}m` });
  const smallest = findSmallest(1, TIB / MIB, (mebibytes) => {
    const split = splitAt(mebibytes);
    return !(split instanceof MemorySplitError) && getHeapAvailableToJob(split) >= wanted;
  });
  const split = splitAt(smallest ?? 0);
  return split instanceof MemorySplitError || !('managed' in split.pools)
    ? undefined
    : formatSizeForConf(roundUp(split.pools.managed, MIB));
}
