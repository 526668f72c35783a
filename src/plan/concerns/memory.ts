import { ifReadable, isSet, sizeOf, withChanges } from '../../flink/configuration';
import { MemoryKey, ROLE_NAMES, type RangeKeys, type Role } from '../../flink/memory-keys';
import { formatSize, KIB, MIB, roundUp, TIB } from '../../flink/units';
import { Misfit } from '../../sizing/memory/parts';
import { processKey, STOCK_SIZE, tryChanges, usableHeap } from '../../sizing/memory/repair';
import { usesCutoff } from '../../sizing/memory/split';
import { least } from '../../sizing/search';
import type { Draft } from '../draft';
import type { FlinkProps } from '../props/flink';
import type { JobManagerMemory, MemoryRange, ProcessMemory, TaskManagerMemory } from '../props/memory';
import type { MemorySize } from '../props/values';
import { bytesOf, isMemorySize, sizeText } from '../quantities';
import type { Layout } from './job';

/**
 * Standalone, the old model gives all of `heap.size` to the JVM and leaves nothing for the JVM itself. So that the pod
 * is not killed for it, Flink gets this share of the pod, which is what it would take of a YARN container.
 */
export const STANDALONE_SHARE = 0.75;
/** Flink's own minimum; below it, there is little to gain. */
const LEAST_NETWORK = 64 * MIB;

export function setMemory(draft: Draft, props: FlinkProps, layout: Layout): void {
  setJobManager(draft, props.jobManager?.memory);
  setTaskManager(draft, props.taskManager?.memory, layout);
}

function setJobManager(draft: Draft, given: MemorySize | JobManagerMemory = {}): void {
  const keys = MemoryKey.jobManager;
  const memory = setProcess(draft, 'jobManager', given);
  draft.set(keys.heap, sizeText(memory.heap), 'jobManager.memory.heap');
  draft.set(keys.offHeap, sizeText(memory.offHeap), 'jobManager.memory.offHeap');
  if (!hasTotal(draft, 'jobManager') && !isSet(draft, keys.heap)) setStockSize(draft, 'jobManager');
}

function setTaskManager(draft: Draft, given: MemorySize | TaskManagerMemory = {}, layout: Layout): void {
  const keys = MemoryKey.taskManager;
  const prop = 'taskManager.memory';
  const memory = setProcess(draft, 'taskManager', given);
  for (const pool of ['taskHeap', 'taskOffHeap', 'frameworkHeap', 'frameworkOffHeap'] as const) {
    draft.set(keys[pool], sizeText(memory[pool]), `${prop}.${pool}`);
  }

  const { managed, network } = memory;
  const fractionKey = usesCutoff(draft.version, 'taskManager')
    ? MemoryKey.cutoff.managedFraction
    : keys.managedFraction;
  draft.set(keys.managed, isMemorySize(managed) ? sizeText(managed) : undefined, `${prop}.managed`);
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
    processKey({ version: draft.version, role }),
    process && flinksShare(draft, role, bytesOf(process)),
    memory.process ? `${prop}.process` : prop,
  );
  draft.set(keys.flink, sizeText(memory.flink), `${prop}.flink`);
  draft.set(keys.jvmMetaspace, sizeText(memory.jvmMetaspace), `${prop}.jvmMetaspace`);
  setRange(draft, keys.jvmOverhead, memory.jvmOverhead, `${prop}.jvmOverhead`);
  return memory;
}

function setRange(draft: Draft, keys: RangeKeys, given: MemorySize | MemoryRange = {}, prop: string): void {
  const range = isMemorySize(given) ? { min: given, max: given } : given;
  const name = (part: string): string => (isMemorySize(given) ? prop : `${prop}.${part}`);
  draft.set(keys.fraction, 'fraction' in range ? range.fraction : undefined, `${prop}.fraction`);
  draft.set(keys.min, sizeText(range.min), name('min'));
  draft.set(keys.max, sizeText(range.max), name('max'));
}

function hasTotal(draft: Draft, role: Role): boolean {
  const { process, flink, heapSize, heapMb } = MemoryKey[role];
  return [process, flink, heapSize, heapMb].some((key) => isSet(draft, key));
}

function setStockSize(draft: Draft, role: Role): void {
  draft.byDefault(processKey({ version: draft.version, role }), flinksShare(draft, role, STOCK_SIZE[role]));
}

function flinksShare(draft: Draft, role: Role, process: number): string {
  if (!usesCutoff(draft.version, role)) return formatSize(process);
  return formatSize(Math.floor((process / MIB) * (draft.containerized ? 1 : STANDALONE_SHARE)) * MIB);
}

function networkFor(draft: Draft, { job }: Layout): string | undefined {
  if (!job?.topology) {
    const message = `network memory 'auto' has no topology to size the ${ROLE_NAMES.taskManager}'s buffers from`;
    draft.refuse('taskManager.memory.network', message, 'give job.topology, if only as { shuffles: 1 }');
  }
  const segment = ifReadable(() => sizeOf(draft, MemoryKey.taskManager.segmentSize)) ?? 32 * KIB;
  return job?.buffers && formatSize(Math.max(LEAST_NETWORK, roundUp(job.buffers.recommended * segment, MIB)));
}

/** Flink sizes a process from within only if both pools are given. This is managed memory at its fraction. */
function managedBesideHeap(draft: Draft): string | undefined {
  const keys = MemoryKey.taskManager;
  const wanted = ifReadable(() => sizeOf(draft, keys.taskHeap)) ?? 0;
  const process = {
    ...withChanges(draft, { [keys.taskHeap]: null }),
    role: 'taskManager',
    containerized: true,
  } as const;
  const splitAt = (mebibytes: number): ReturnType<typeof tryChanges> =>
    tryChanges(process, { [keys.flink]: `${mebibytes}m` });
  const smallest = least(1, TIB / MIB, (mebibytes) => {
    const split = splitAt(mebibytes);
    return !(split instanceof Misfit) && usableHeap(split) >= wanted;
  });
  const split = splitAt(smallest ?? 0);
  return split instanceof Misfit || !('managed' in split.pools)
    ? undefined
    : formatSize(roundUp(split.pools.managed, MIB));
}
