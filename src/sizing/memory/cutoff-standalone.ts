import {
  getBoolean,
  getBytes,
  getInteger,
  getNumber,
  isSet,
  keyToReport,
  type Configuration,
} from '../../flink/configuration';
import { MemoryKey, type Role } from '../../flink/memory-keys';
import { MIB } from '../../flink/units';
import { createFractionOutOfRangeError, readLegacyProcessSize, roundDownToMebibytes } from './cutoff-container';
import {
  clampToRange,
  collectPoolSizesAndKeys,
  computeRemainderOrThrow,
  readRange,
  readSize,
  type Part,
  type Whole,
} from './parts';
import { readLegacyHeapSize } from './process';
import type { CutoffJobManagerPools, CutoffTaskManagerPools, MemorySplit } from './types';

// In a standalone cluster, Flink's start scripts implement the old memory model. The scripts subtract no cutoff, which
// is the share of memory that Flink holds back in a container. They compute with awk, which rounds differently from
// Java.

const { taskManager: keys, cutoff: cutoffKeys } = MemoryKey;
const EMPTY_POOL: Part = { bytes: 0 };

/** Splits the memory of a standalone JobManager up to Flink 1.10. */
export function splitLegacyStandaloneJobManagerMemory(
  configuration: Configuration,
): MemorySplit<'cutoff', CutoffJobManagerPools> {
  const heap = readLegacyProcessSize(configuration, 'jobManager');
  const jvmArgs = scriptPassesMemoryFlags(configuration, 'jobManager')
    ? [`-Xms${heap.bytes / MIB}m`, `-Xmx${heap.bytes / MIB}m`]
    : [];
  return {
    ok: true,
    model: 'cutoff',
    totalProcess: heap.bytes,
    jvmArgs,
    ...collectPoolSizesAndKeys({ heap, cutoff: EMPTY_POOL }),
  };
}

/** Splits the memory of a standalone TaskManager up to Flink 1.9. */
export function splitLegacyStandaloneTaskManagerMemory(
  configuration: Configuration,
): MemorySplit<'cutoff', CutoffTaskManagerPools> {
  const process = readLegacyProcessSize(configuration, 'taskManager');
  if (!scriptPassesMemoryFlags(configuration, 'taskManager')) {
    const parts = {
      heap: process,
      network: readSize(configuration, keys.network.min),
      managed: EMPTY_POOL,
      cutoff: EMPTY_POOL,
    };
    return { ok: true, model: 'cutoff', totalProcess: process.bytes, jvmArgs: [], ...collectPoolSizesAndKeys(parts) };
  }
  const exactNetwork = computeNetworkMemory(configuration, process);
  computeRemainderOrThrow(process, { network: exactNetwork }, 1);
  const network = { ...exactNetwork, bytes: roundDownToMebibytes(exactNetwork.bytes) };
  const managed = computeOffHeapManagedMemory(configuration, process.bytes - network.bytes);
  const heap = computeRemainderOrThrow(process, { network, managed }, 1);

  const jvmArgs = [`-Xms${heap.bytes / MIB}M`, `-Xmx${heap.bytes / MIB}M`, '-XX:MaxDirectMemorySize=8388607T'];
  return {
    ok: true,
    model: 'cutoff',
    totalProcess: process.bytes,
    jvmArgs,
    ...collectPoolSizesAndKeys({ heap, network, managed, cutoff: EMPTY_POOL }),
  };
}

/**
 * Whether Flink's start scripts pass memory flags such as `-Xmx` to the JVM. They pass none if the size is not set, is
 * below 1 MiB or has a space in it, and the JVM then picks its own heap size.
 */
function scriptPassesMemoryFlags(configuration: Configuration, role: Role): boolean {
  const size = readLegacyHeapSize(configuration, MemoryKey[role]);
  return size !== undefined && size.bytes >= MIB && !configuration.config[size.key]?.includes(' ');
}

function computeNetworkMemory(configuration: Configuration, process: Whole): Part {
  // The script mistakes the number of buffers for a number of bytes, so it subtracts almost nothing from the heap.
  if (isSet(configuration, keys.numberOfBuffers)) {
    return { bytes: getInteger(configuration, keys.numberOfBuffers), key: keys.numberOfBuffers };
  }
  const min = readSize(configuration, keys.network.min);
  if (min.bytes === getBytes(configuration, keys.network.max)) return min;
  const range = readRange(configuration, keys.network);
  return clampToRange(
    roundHalfEven(process.bytes * readFractionBetweenZeroAndOne(configuration, keys.network.fraction)),
    range,
  );
}

function computeOffHeapManagedMemory(configuration: Configuration, heapAndManaged: number): Part {
  if (!getBoolean(configuration, cutoffKeys.managedOffHeap)) return { bytes: 0, key: cutoffKeys.managedOffHeap };
  const size = roundDownToMebibytes(getBytes(configuration, keys.managed, MIB));
  if (size > 0) return { bytes: size, key: keyToReport(configuration, keys.managed) };
  const share = (heapAndManaged / MIB) * readFractionBetweenZeroAndOne(configuration, cutoffKeys.managedFraction);
  return { bytes: roundHalfEven(share) * MIB, key: cutoffKeys.managedFraction };
}

function readFractionBetweenZeroAndOne(configuration: Configuration, key: string): number {
  const fraction = getNumber(configuration, key);
  if (fraction > 0 && fraction < 1) return fraction;
  throw createFractionOutOfRangeError(configuration, key);
}

/** Rounds a half to the nearest even number, as `printf "%.0f"` does in the start scripts. */
function roundHalfEven(number: number): number {
  return number % 1 === 0.5 ? 2 * Math.round(number / 2) : Math.round(number);
}
