import { usesRocksDb } from '../flink/config-queries';
import { findKeySetForOption, keyToReport } from '../flink/configuration';
import { FlinkplanError } from '../flink/error';
import { keysReadForOption } from '../flink/key-renames';
import { isKeyReadBy } from '../flink/key-status';
import { listMemoryKeys, MemoryKey, ROLE_NAMES, ROLES, type Role } from '../flink/memory-keys';
import { formatSizeForConf, formatSizeForMessage, GIB, MIB, roundUp } from '../flink/units';
import { roundDownToMebibytes } from '../sizing/memory/cutoff-container';
import { networkMemoryFromBufferCount } from '../sizing/memory/network';
import { MemorySplitError } from '../sizing/memory/parts';
import { DEFAULT_PROCESS_SIZE, trySplitMemoryWithChanges } from '../sizing/memory/repair';
import { usesCutoffModel, type Split } from '../sizing/memory/split';
import type { Edits } from './edits';

const { taskManager: tm, jobManager: jm, cutoff } = MemoryKey;
/** The default sizes in Flink's current memory model, from Flink 1.10.1 on. */
const FRAMEWORK = 128 * MIB;
const METASPACE = 256 * MIB;
const MIN_OVERHEAD = 192 * MIB;
const MAX_OVERHEAD = GIB;
/**
 * The least managed memory that a migrated TaskManager gets if it uses RocksDB. A RocksDB job fails without managed
 * memory.
 */
const MIN_MANAGED_FOR_ROCKSDB = 128 * MIB;
const MIN_USER_HEAP = 32 * MIB;

type Sizes = Record<string, number>;

/**
 * Converts old memory settings to Flink's current memory model. This covers the old cutoff model, which cut a share off
 * each container for use outside the heap, and the legacy heap keys that later versions still read.
 */
export function migrateMemory(edits: Edits): void {
  const { from, to } = edits.route;
  for (const role of ROLES.filter((each) => !usesCutoffModel(to, each))) {
    if (usesCutoffModel(from, role)) migrateCutoffModel(edits, role);
    else renameLegacyHeap(edits, role);
  }
  if (usesCutoffModel(from, 'jobManager') && !usesCutoffModel(to, 'jobManager')) {
    for (const key of [cutoff.ratio, cutoff.min].flatMap((option) => keysReadForOption(from, option)))
      edits.drop(key, 'the room that the cutoff left outside the heap is now in pools of its own');
  }
  const buffers =
    edits.entries.has(tm.numberOfBuffers) &&
    !isKeyReadBy(to, tm.numberOfBuffers) &&
    /^\d+$/.test(edits.before.config[tm.numberOfBuffers] ?? '')
      ? networkMemoryFromBufferCount(edits.before)
      : undefined;
  if (buffers) {
    const size = formatSizeForConf(buffers.bytes);
    edits.replace(
      tm.numberOfBuffers,
      { [tm.network.min]: size, [tm.network.max]: size },
      `replaced ${tm.numberOfBuffers} by the ${size} of network memory that it stood for`,
    );
  }
}

function renameLegacyHeap(edits: Edits, role: Role): void {
  const { heapSize, heapMb, process, flink } = MemoryKey[role];
  const name = edits.route.containerized ? process : role === 'taskManager' ? flink : jm.heap;
  for (const key of [heapSize, heapMb]) {
    const value = edits.entries.get(key)?.value;
    if (value === undefined || !isKeyReadBy(edits.route.from, key)) continue;
    if (edits.entries.has(name)) edits.drop(key, `${name} is set too, and wins`);
    else
      edits.replace(
        key,
        { [name]: key === heapMb ? `${value}m` : value },
        `renamed ${key} to ${name}, which it stood for ${edits.route.containerized ? 'in a container' : 'in a standalone cluster'}`,
      );
  }
}

function migrateCutoffModel(edits: Edits, role: Role): void {
  const { before, route } = edits;
  const { containerized } = route;
  const old = trySplitMemoryWithChanges({ ...before, role, containerized }, {});
  const unknown =
    old instanceof MemorySplitError ? old.keys.find((key = '') => edits.entries.get(key)?.isUnknown) : undefined;
  if (unknown)
    throw new FlinkplanError(
      `${unknown} is a placeholder, and the ${ROLE_NAMES[role]}'s new sizes are worked out from it; render the file first`,
    );
  if (old instanceof MemorySplitError)
    throw new FlinkplanError(
      `the ${ROLE_NAMES[role]}'s memory cannot be carried over, as Flink ${route.from.minor} does not start with it: ${old.message}. Correct that${containerized ? ', or pass --standalone' : ''}`,
    );

  const keys = MemoryKey[role];
  const anchor =
    findKeySetForOption(before, keys.heapSize) ?? findKeySetForOption(before, keys.heapMb) ?? keys.heapSize;
  const shared: readonly string[] = [cutoff.ratio, cutoff.min, tm.segmentSize, jm.directMemoryLimit];
  const options = [
    ...listMemoryKeys(role).filter((key) => !shared.includes(key)),
    ...(role === 'taskManager' ? [cutoff.preallocate] : []),
  ];
  for (const key of new Set(options.flatMap((option) => [option, ...keysReadForOption(route.from, option)])))
    if (key !== anchor)
      edits.drop(
        key,
        isKeyReadBy(route.from, key) ? 'the new sizes take its place' : `Flink ${route.from.minor} ignored it`,
      );

  const sizes =
    role === 'taskManager'
      ? computeNewTaskManagerSizes(old, containerized, usesRocksDb(before))
      : computeNewJobManagerSizes(old, containerized);
  const settings = Object.entries(sizes).map(
    ([key, bytes]) => [keyToReport(edits.after, key), formatSizeForConf(bytes)] as const,
  );
  edits.replace(anchor, Object.fromEntries(settings));
  const now = trySplitMemoryWithChanges({ ...edits.after, role, containerized }, {});
  const line = edits.entries.get(settings[0]?.[0] ?? '')?.line;
  if (!(now instanceof MemorySplitError))
    edits.notes.push({
      line,
      message: `the ${ROLE_NAMES[role]} ${describeMemorySplitChange(old, now, containerized)}`,
    });
}

function computeTotalHeap({ pools }: Split): number {
  return 'heap' in pools ? pools.heap : pools.frameworkHeap + pools.taskHeap;
}

function describeMemorySplitChange(old: Split, now: Split, containerized: boolean): string {
  const change = (what: string, before: number, after: number): string =>
    before === after
      ? `keeps its ${what} of ${formatSizeForMessage(before)}`
      : `has a ${what} of ${formatSizeForMessage(after)} in place of ${formatSizeForMessage(before)}, to make room for the new model's fixed pools`;
  const heap = change('heap', computeTotalHeap(old), computeTotalHeap(now));
  const managed =
    'managed' in now.pools
      ? `; ${formatSizeForMessage(now.pools.managed)} are managed memory, for RocksDB and batch operators`
      : '';
  return (containerized ? `${change('container', old.totalProcess, now.totalProcess)}, and ${heap}` : heap) + managed;
}

/**
 * Computes a TaskManager's sizes in the current memory model from its old split. The heap and the network memory keep
 * their sizes if they fit. In a container, the space left after the JVM's own needs becomes managed memory.
 */
function computeNewTaskManagerSizes(old: Split, containerized: boolean, hasRocksDb: boolean): Sizes {
  const { totalProcess: process, pools } = old;
  const network = roundUp(Math.max('network' in pools ? pools.network : 0, MIB), MIB);
  const leastManaged = hasRocksDb ? MIN_MANAGED_FOR_ROCKSDB : 0;
  const offHeap = roundDownToMebibytes('managed' in pools ? pools.managed : 0);
  const bounds = { [tm.network.min]: network, [tm.network.max]: network };
  const wanted = Math.max(computeTotalHeap(old) - FRAMEWORK, MIN_USER_HEAP);
  if (!containerized) return { [tm.taskHeap]: wanted, [tm.managed]: Math.max(offHeap, leastManaged), ...bounds };

  const free = process - 2 * FRAMEWORK - network - METASPACE;
  const taskHeap = Math.min(wanted, free - MIN_OVERHEAD - leastManaged);
  if (taskHeap < MIN_USER_HEAP) return { [tm.process]: Math.max(process, DEFAULT_PROCESS_SIZE.taskManager) };
  const usualOverhead = Math.min(Math.max(roundDownToMebibytes(process / 10), MIN_OVERHEAD), MAX_OVERHEAD);
  return {
    [tm.process]: process,
    [tm.taskHeap]: taskHeap,
    [tm.managed]: Math.max(leastManaged, free - taskHeap - usualOverhead),
    ...bounds,
  };
}

/**
 * Computes a JobManager's sizes in the current memory model from its old split. The heap keeps its size if it fits. In
 * a container, the space left after the fixed pools becomes JVM overhead.
 */
function computeNewJobManagerSizes(old: Split, containerized: boolean): Sizes {
  if (!containerized) return { [jm.heap]: computeTotalHeap(old) };
  const free = old.totalProcess - FRAMEWORK - METASPACE;
  const heap = Math.min(computeTotalHeap(old), free - MIN_OVERHEAD);
  if (heap < MIN_USER_HEAP) return { [jm.process]: DEFAULT_PROCESS_SIZE.jobManager };
  return {
    [jm.process]: old.totalProcess,
    [jm.heap]: heap,
    ...(free - heap > MAX_OVERHEAD && { [jm.jvmOverhead.max]: free - heap }),
  };
}
