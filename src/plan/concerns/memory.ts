import { ifReadable, isSet, getBytes, withChanges } from '../../flink/configuration';
import { MemoryKey, ROLE_NAMES, type RangeKeys, type Role } from '../../flink/memory-keys';
import { formatSize, KIB, MIB, roundUp, TIB } from '../../flink/units';
import { MemorySplitError } from '../../sizing/memory/parts';
import { processSizeKey, DEFAULT_PROCESS_SIZE, splitAfterChanges, usableHeap } from '../../sizing/memory/repair';
import { usesCutoffModel } from '../../sizing/memory/split';
import { findSmallest } from '../../sizing/common/search';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';
import type { JobManagerMemory, MemoryRange, ProcessMemory, TaskManagerMemory } from '../../props/memory';
import type { MemorySize } from '../../props/values';
import { toBytes, isMemorySize, formatSizeProp } from '../../props/quantities';
import type { Layout } from './job';

/**
 * Standalone, the old model gives all of `heap.size` to the JVM and leaves nothing for the JVM itself. So that the pod
 * is not killed for it, Flink gets this share of the pod, which is what it would take of a YARN container.
 */
export const CUTOFF_HEAP_SHARE_OF_POD = 0.75;
/** Flink's own minimum; below it, there is little to gain. */
const LEAST_NETWORK = 64 * MIB;

export function setMemory(draft: Draft, props: FlinkProps, layout: Layout): void {
  setJobManager(draft, props.jobManager?.memory);
  setTaskManager(draft, props.taskManager?.memory, layout);
}

function setJobManager(draft: Draft, given: MemorySize | JobManagerMemory = {}): void {
  const keys = MemoryKey.jobManager;
  const memory = setProcess(draft, 'jobManager', given);
  draft.set(keys.heap, formatSizeProp(memory.heap), 'jobManager.memory.heap');
  draft.set(keys.offHeap, formatSizeProp(memory.offHeap), 'jobManager.memory.offHeap');
  if (!hasTotal(draft, 'jobManager') && !isSet(draft, keys.heap)) setStockSize(draft, 'jobManager');
}

function setTaskManager(draft: Draft, given: MemorySize | TaskManagerMemory = {}, layout: Layout): void {
  const keys = MemoryKey.taskManager;
  const prop = 'taskManager.memory';
  const memory = setProcess(draft, 'taskManager', given);
  for (const pool of ['taskHeap', 'taskOffHeap', 'frameworkHeap', 'frameworkOffHeap'] as const) {
    draft.set(keys[pool], formatSizeProp(memory[pool]), `${prop}.${pool}`);
  }

  const { managed, network } = memory;
  const fractionKey = usesCutoffModel(draft.version, 'taskManager')
    ? MemoryKey.cutoff.managedFraction
    : keys.managedFraction;
  draft.set(keys.managed, isMemorySize(managed) ? formatSizeProp(managed) : undefined, `${prop}.managed`);
  draft.set(fractionKey, isMemorySize(managed) ? undefined : managed?.fraction, `${prop}.managed.fraction`);
  setRange(draft, keys.network, network === 'auto' ? networkFor(draft, layout) : network, `${prop}.network`);

  if (hasTotal(draft, 'taskManager')) return;
  if (!isSet(draft, keys.taskHeap)) setStockSize(draft, 'taskManager');
  else if (!isSet(draft, keys.managed)) draft.byDefault(keys.managed, managedBesideHeap(draft));
}

function setProcess<Memory extends ProcessMemory>(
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
    process && flinksShare(draft, role, toBytes(process)),
    memory.process ? `${prop}.process` : prop,
  );
  draft.set(keys.flink, formatSizeProp(memory.flink), `${prop}.flink`);
  draft.set(keys.jvmMetaspace, formatSizeProp(memory.jvmMetaspace), `${prop}.jvmMetaspace`);
  setRange(draft, keys.jvmOverhead, memory.jvmOverhead, `${prop}.jvmOverhead`);
  return memory;
}

function setRange(draft: Draft, keys: RangeKeys, given: MemorySize | MemoryRange = {}, prop: string): void {
  const range = isMemorySize(given) ? { min: given, max: given } : given;
  const name = (part: string): string => (isMemorySize(given) ? prop : `${prop}.${part}`);
  draft.set(keys.fraction, 'fraction' in range ? range.fraction : undefined, `${prop}.fraction`);
  draft.set(keys.min, formatSizeProp(range.min), name('min'));
  draft.set(keys.max, formatSizeProp(range.max), name('max'));
}

function hasTotal(draft: Draft, role: Role): boolean {
  const { process, flink, heapSize, heapMb } = MemoryKey[role];
  return [process, flink, heapSize, heapMb].some((key) => isSet(draft, key));
}

function setStockSize(draft: Draft, role: Role): void {
  draft.byDefault(
    processSizeKey({ version: draft.version, role }),
    flinksShare(draft, role, DEFAULT_PROCESS_SIZE[role]),
  );
}

function flinksShare(draft: Draft, role: Role, process: number): string {
  if (!usesCutoffModel(draft.version, role)) return formatSize(process);
  return formatSize(Math.floor((process / MIB) * (draft.containerized ? 1 : CUTOFF_HEAP_SHARE_OF_POD)) * MIB);
}

function networkFor(draft: Draft, { job }: Layout): string | undefined {
  if (!job?.topology) {
    const message = `network memory 'auto' has no topology to size the ${ROLE_NAMES.taskManager}'s buffers from`;
    draft.refuse('taskManager.memory.network', message, 'give job.topology, if only as { shuffles: 1 }');
  }
  const segment = ifReadable(() => getBytes(draft, MemoryKey.taskManager.segmentSize)) ?? 32 * KIB;
  return job?.buffers && formatSize(Math.max(LEAST_NETWORK, roundUp(job.buffers.recommended * segment, MIB)));
}

/** Flink sizes a process from within only if both pools are given. This is managed memory at its fraction. */
function managedBesideHeap(draft: Draft): string | undefined {
  const keys = MemoryKey.taskManager;
  const wanted = ifReadable(() => getBytes(draft, keys.taskHeap)) ?? 0;
  const process = {
    ...withChanges(draft, { [keys.taskHeap]: null }),
    role: 'taskManager',
    containerized: true,
  } as const;
  const splitAt = (mebibytes: number): ReturnType<typeof splitAfterChanges> =>
    splitAfterChanges(process, { [keys.flink]: `${mebibytes}m` });
  const smallest = findSmallest(1, TIB / MIB, (mebibytes) => {
    const split = splitAt(mebibytes);
    return !(split instanceof MemorySplitError) && usableHeap(split) >= wanted;
  });
  const split = splitAt(smallest ?? 0);
  return split instanceof MemorySplitError || !('managed' in split.pools)
    ? undefined
    : formatSize(roundUp(split.pools.managed, MIB));
}
