import {
  getBoolean,
  getBytes,
  getFraction,
  getInteger,
  isSet,
  keyToReport,
  type Configuration,
} from '../../flink/configuration';
import { supports } from '../../flink/features';
import { MemoryKey, type Role } from '../../flink/memory-keys';
import { MIB } from '../../flink/units';
import { networkMemoryFromBufferCount, readSegmentSize } from './network';
import {
  clampToRange,
  collectPoolSizesAndKeys,
  computeRemainderOrThrow,
  MemorySplitError,
  readFraction,
  readRange,
  readSize,
  type Part,
  type Whole,
} from './parts';
import { readLegacyHeapSize } from './process';
import type { CutoffJobManagerPools, CutoffTaskManagerPools, MemorySplit } from './types';

const { taskManager: keys, cutoff: cutoffKeys } = MemoryKey;

/**
 * Splits the memory of a JobManager on YARN or native Kubernetes, for Flink 1.10 and older. These versions hold back a
 * share of the container, called the cutoff, and give the rest to the heap.
 */
export function splitLegacyContainerJobManagerMemory(
  configuration: Configuration,
): MemorySplit<'cutoff', CutoffJobManagerPools> {
  const process = readLegacyProcessSize(configuration, 'jobManager');
  const cutoff = computeCutoff(configuration, process);
  const heap = computeRemainderOrThrow(process, { cutoff }, 1);
  const initial = supports(configuration.version, 'containerJobManagerXms') ? [`-Xms${heap.bytes / MIB}m`] : [];
  const jvmArgs = [...initial, `-Xmx${heap.bytes / MIB}m`];
  return {
    ok: true,
    model: 'cutoff',
    totalProcess: process.bytes,
    jvmArgs,
    ...collectPoolSizesAndKeys({ heap, cutoff }),
  };
}

/**
 * Splits the memory of a TaskManager on YARN, for Flink 1.9 and older. These versions first hold back a share of the
 * container, called the cutoff. If YARN grants a larger container than was requested, Flink splits the `granted` size.
 */
export function splitLegacyContainerTaskManagerMemory(
  configuration: Configuration,
  granted?: number,
): MemorySplit<'cutoff', CutoffTaskManagerPools> {
  const requested = readLegacyProcessSize(configuration, 'taskManager');
  let parts = splitTaskManagerContainerIntoPools(configuration, requested);
  if (granted !== undefined) {
    // From 1.9, Flink computes the managed memory from the requested size, so the managed memory does not grow if YARN
    // grants a larger container.
    const isFixed = supports(configuration.version, 'cutoffInBytes');
    const managed = isFixed ? { ...parts.managed, bytes: roundDownToMebibytes(parts.managed.bytes) } : undefined;
    parts = splitTaskManagerContainerIntoPools(configuration, { ...requested, bytes: granted }, managed);
  }

  const totalProcess = granted ?? requested.bytes;
  const heap = parts.heap.bytes / MIB;
  const jvmArgs = [`-Xms${heap}m`, `-Xmx${heap}m`, `-XX:MaxDirectMemorySize=${totalProcess / MIB - heap}m`];
  return { ok: true, model: 'cutoff', totalProcess, jvmArgs, ...collectPoolSizesAndKeys(parts) };
}

function splitTaskManagerContainerIntoPools(
  configuration: Configuration,
  process: Whole,
  fixedManaged?: Part,
): Record<keyof CutoffTaskManagerPools, Part> {
  const inBytes = supports(configuration.version, 'cutoffInBytes');
  const cutoff = computeCutoff(configuration, process);
  if (getFraction(configuration, cutoffKeys.ratio) % 1 === 0)
    throw createFractionOutOfRangeError(configuration, cutoffKeys.ratio);

  const exactNetwork = computeNetworkMemory(configuration, computeRemainderOrThrow(process, { cutoff }, 1).bytes);
  computeRemainderOrThrow(process, { cutoff, network: exactNetwork }, 1);
  const network = inBytes ? exactNetwork : { ...exactNetwork, bytes: roundDownToMebibytes(exactNetwork.bytes) };
  const managed =
    fixedManaged ??
    computeOffHeapManagedMemory(configuration, computeRemainderOrThrow(process, { cutoff, network }).bytes, inBytes);
  const heap = {
    bytes: roundDownToMebibytes(computeRemainderOrThrow(process, { cutoff, network, managed }, MIB).bytes),
  };
  return { heap, network, managed, cutoff };
}

export function readLegacyProcessSize(configuration: Configuration, role: Role): Whole {
  const { bytes, key } = readLegacyHeapSize(configuration, MemoryKey[role]) ?? defaultProcessSize(configuration, role);
  return { name: 'process', bytes: roundDownToMebibytes(bytes), key };
}

function defaultProcessSize(configuration: Configuration, role: Role): Required<Part> {
  return readSize(configuration, MemoryKey[role].heapSize);
}

function computeCutoff(configuration: Configuration, process: Whole): Part {
  const ratio = getFraction(configuration, cutoffKeys.ratio);
  if (ratio < 0 || ratio > 1) throw createFractionOutOfRangeError(configuration, cutoffKeys.ratio);
  const share = multiplyAsJavaFloats(process.bytes / MIB, ratio);
  const min = getInteger(configuration, cutoffKeys.min);
  const [mebibytes, key] = share < min ? [min, cutoffKeys.min] : [share, cutoffKeys.ratio];
  return { bytes: mebibytes * MIB, key: keyToReport(configuration, key) };
}

function computeNetworkMemory(configuration: Configuration, jvm: number): Part {
  const segment = readSegmentSize(configuration);
  const legacy = networkMemoryFromBufferCount(configuration);
  const range = legacy ? undefined : readRange(configuration, keys.network);
  if (range?.fraction.value === 0) throw createFractionOutOfRangeError(configuration, keys.network.fraction);
  const least = range?.min ?? legacy;
  if (least && least.bytes < segment)
    throw new MemorySplitError(`${least.key ?? ''} is less than one buffer`, [least.key]);
  return range ? clampToRange(multiplyAsJavaFloats(jvm, range.fraction.value), range) : (legacy ?? { bytes: 0 });
}

function computeOffHeapManagedMemory(configuration: Configuration, heapAndManaged: number, inBytes: boolean): Part {
  if (!getBoolean(configuration, cutoffKeys.managedOffHeap)) return { bytes: 0, key: cutoffKeys.managedOffHeap };
  const size = isSet(configuration, keys.managed) ? getBytes(configuration, keys.managed, MIB) : undefined;
  if (size !== undefined && (inBytes || size >= MIB)) {
    return { bytes: inBytes ? size : roundDownToMebibytes(size), key: keyToReport(configuration, keys.managed) };
  }
  const { value, key } = readFraction(configuration, cutoffKeys.managedFraction);
  return {
    bytes: inBytes ? multiplyAsJavaFloats(heapAndManaged, value) : Math.trunc((heapAndManaged / MIB) * value) * MIB,
    key,
  };
}

export function createFractionOutOfRangeError(configuration: Configuration, option: string): MemorySplitError {
  const key = keyToReport(configuration, option);
  return new MemorySplitError(`${key} is ${configuration.config[key] ?? ''}, but must be between 0 and 1`, [key]);
}

/** Multiplies as Java's `(long) (number * fraction)` does when `fraction` is a 32-bit float. */
function multiplyAsJavaFloats(number: number, fraction: number): number {
  return Math.trunc(Math.fround(Math.fround(number) * fraction));
}

export function roundDownToMebibytes(bytes: number): number {
  return Math.floor(bytes / MIB) * MIB;
}
