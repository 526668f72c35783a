import { isSet, keyInUse, keyToName, textOf } from '../flink/configuration';
import { FlinkplanError } from '../flink/error';
import { isReadBy } from '../flink/key-names';
import { Key } from '../flink/keys';
import { MemoryKey, memoryKeysOf, ROLE_NAMES, ROLES, type Role } from '../flink/memory-keys';
import { lookupOrder } from '../flink/spelling';
import { formatSize, GIB, humanSize, MIB, roundUp } from '../flink/units';
import { wholeMebibytes } from '../sizing/memory/cutoff-container';
import { legacyNetwork } from '../sizing/memory/network';
import { Misfit } from '../sizing/memory/parts';
import { STOCK_SIZE, tryChanges } from '../sizing/memory/repair';
import { usesCutoff, type Split } from '../sizing/memory/split';
import type { Edits } from './edits';

const { taskManager: tm, jobManager: jm, cutoff } = MemoryKey;
/** The defaults of the process model, from 1.10.1 on. */
const [FRAMEWORK, METASPACE, LEAST_OVERHEAD, MOST_OVERHEAD] = [128 * MIB, 256 * MIB, 192 * MIB, GIB];
/** With no managed memory at all, RocksDB fails the job. */
const LEAST_FOR_ROCKSDB = 128 * MIB;
const LEAST_OWN_HEAP = 32 * MIB;

type Sizes = Record<string, number>;

/** Carries the sizes of the cutoff model, and the legacy keys that outlived it, over to the process model. */
export function migrateMemory(edits: Edits): void {
  const { from, to } = edits.route;
  for (const role of ROLES.filter((each) => !usesCutoff(to, each))) {
    if (usesCutoff(from, role)) fromCutoff(edits, role);
    else renameLegacyHeap(edits, role);
  }
  if (usesCutoff(from, 'jobManager') && !usesCutoff(to, 'jobManager')) {
    for (const key of [cutoff.ratio, cutoff.min].flatMap((option) => lookupOrder(from, option)))
      edits.drop(key, 'the room that the cutoff left outside the heap is now in pools of its own');
  }
  const buffers =
    edits.entries.has(tm.numberOfBuffers) &&
    !isReadBy(to, tm.numberOfBuffers) &&
    /^\d+$/.test(edits.before.config[tm.numberOfBuffers] ?? '')
      ? legacyNetwork(edits.before)
      : undefined;
  if (buffers) {
    const size = formatSize(buffers.bytes);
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
    if (value === undefined || !isReadBy(edits.route.from, key)) continue;
    if (edits.entries.has(name)) edits.drop(key, `${name} is set too, and wins`);
    else
      edits.replace(
        key,
        { [name]: key === heapMb ? `${value}m` : value },
        `renamed ${key} to ${name}, which it stood for ${edits.route.containerized ? 'in a container' : 'in a standalone cluster'}`,
      );
  }
}

function fromCutoff(edits: Edits, role: Role): void {
  const { before, route } = edits;
  const { containerized } = route;
  const old = tryChanges({ ...before, role, containerized }, {});
  const unknown = old instanceof Misfit ? old.keys.find((key = '') => edits.entries.get(key)?.isUnknown) : undefined;
  if (unknown)
    throw new FlinkplanError(
      `${unknown} is a placeholder, and the ${ROLE_NAMES[role]}'s new sizes are worked out from it; render the file first`,
    );
  if (old instanceof Misfit)
    throw new FlinkplanError(
      `the ${ROLE_NAMES[role]}'s memory cannot be carried over, as Flink ${route.from.minor} does not start with it: ${old.message}. Correct that${containerized ? ', or pass --standalone' : ''}`,
    );

  const keys = MemoryKey[role];
  const anchor = keyInUse(before, keys.heapSize) ?? keyInUse(before, keys.heapMb) ?? keys.heapSize;
  const shared: readonly string[] = [cutoff.ratio, cutoff.min, tm.segmentSize, jm.directMemoryLimit];
  const options = [
    ...memoryKeysOf(role).filter((key) => !shared.includes(key)),
    ...(role === 'taskManager' ? [cutoff.preallocate] : []),
  ];
  for (const key of new Set(options.flatMap((option) => [option, ...lookupOrder(route.from, option)])))
    if (key !== anchor)
      edits.drop(
        key,
        isReadBy(route.from, key) ? 'the new sizes take its place' : `Flink ${route.from.minor} ignored it`,
      );

  const usesRocksDb = isSet(before, Key.stateBackend) && /rocksdb/i.test(textOf(before, Key.stateBackend) ?? '');
  const sizes =
    role === 'taskManager' ? taskManagerSizes(old, containerized, usesRocksDb) : jobManagerSizes(old, containerized);
  const settings = Object.entries(sizes).map(
    ([key, bytes]) => [keyToName(edits.after, key), formatSize(bytes)] as const,
  );
  edits.replace(anchor, Object.fromEntries(settings));
  const now = tryChanges({ ...edits.after, role, containerized }, {});
  const line = edits.entries.get(settings[0]?.[0] ?? '')?.line;
  if (!(now instanceof Misfit))
    edits.notes.push({ line, message: `the ${ROLE_NAMES[role]} ${comparison(old, now, containerized)}` });
}

function heapOf({ pools }: Split): number {
  return 'heap' in pools ? pools.heap : pools.frameworkHeap + pools.taskHeap;
}

function comparison(old: Split, now: Split, containerized: boolean): string {
  const change = (what: string, before: number, after: number): string =>
    before === after
      ? `keeps its ${what} of ${humanSize(before)}`
      : `has a ${what} of ${humanSize(after)} in place of ${humanSize(before)}, to make room for the new model's fixed pools`;
  const heap = change('heap', heapOf(old), heapOf(now));
  const managed =
    'managed' in now.pools
      ? `; ${humanSize(now.pools.managed)} are managed memory, for RocksDB and batch operators`
      : '';
  return (containerized ? `${change('container', old.totalProcess, now.totalProcess)}, and ${heap}` : heap) + managed;
}

/** Heap and network stay. What the cutoff leaves after the JVM's own needs becomes managed memory. */
function taskManagerSizes(old: Split, containerized: boolean, usesRocksDb: boolean): Sizes {
  const { totalProcess: process, pools } = old;
  const network = roundUp(Math.max('network' in pools ? pools.network : 0, MIB), MIB);
  const leastManaged = usesRocksDb ? LEAST_FOR_ROCKSDB : 0;
  const offHeap = wholeMebibytes('managed' in pools ? pools.managed : 0);
  const bounds = { [tm.network.min]: network, [tm.network.max]: network };
  const wanted = Math.max(heapOf(old) - FRAMEWORK, LEAST_OWN_HEAP);
  if (!containerized) return { [tm.taskHeap]: wanted, [tm.managed]: Math.max(offHeap, leastManaged), ...bounds };

  const free = process - 2 * FRAMEWORK - network - METASPACE;
  const taskHeap = Math.min(wanted, free - LEAST_OVERHEAD - leastManaged);
  if (taskHeap < LEAST_OWN_HEAP) return { [tm.process]: Math.max(process, STOCK_SIZE.taskManager) };
  const usualOverhead = Math.min(Math.max(wholeMebibytes(process / 10), LEAST_OVERHEAD), MOST_OVERHEAD);
  return {
    [tm.process]: process,
    [tm.taskHeap]: taskHeap,
    [tm.managed]: Math.max(leastManaged, free - taskHeap - usualOverhead),
    ...bounds,
  };
}

/** The heap stays, and the rest of the cutoff becomes JVM overhead. */
function jobManagerSizes(old: Split, containerized: boolean): Sizes {
  if (!containerized) return { [jm.heap]: heapOf(old) };
  const free = old.totalProcess - FRAMEWORK - METASPACE;
  const heap = Math.min(heapOf(old), free - LEAST_OVERHEAD);
  if (heap < LEAST_OWN_HEAP) return { [jm.process]: STOCK_SIZE.jobManager };
  return {
    [jm.process]: old.totalProcess,
    [jm.heap]: heap,
    ...(free - heap > MOST_OVERHEAD && { [jm.jvmOverhead.max]: free - heap }),
  };
}
