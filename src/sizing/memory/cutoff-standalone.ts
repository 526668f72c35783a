import {
  integerOf,
  isEnabled,
  isSet,
  keyToName,
  numberOf,
  sizeOf,
  type Configuration,
} from '../../flink/configuration';
import { MemoryKey, type Role } from '../../flink/memory-keys';
import { MIB } from '../../flink/units';
import { outOfRange, processOf, wholeMebibytes } from './cutoff-container';
import { clamp, configured, poolsOf, readRange, rest, type Part, type Whole } from './parts';
import { legacyHeap } from './process';
import type { CutoffJobManagerPools, CutoffTaskManagerPools, MemorySplit } from './types';

// Standalone, the old model lives in the start scripts: no cutoff, and awk's arithmetic in place of Java's.

const { taskManager: keys, cutoff: cutoffKeys } = MemoryKey;
const NOTHING: Part = { bytes: 0 };

/** A standalone JobManager up to Flink 1.10. */
export function scriptJobManager(configuration: Configuration): MemorySplit<'cutoff', CutoffJobManagerPools> {
  const heap = processOf(configuration, 'jobManager');
  const jvmArgs = isSized(configuration, 'jobManager') ? [`-Xms${heap.bytes / MIB}m`, `-Xmx${heap.bytes / MIB}m`] : [];
  return { ok: true, model: 'cutoff', totalProcess: heap.bytes, jvmArgs, ...poolsOf({ heap, cutoff: NOTHING }) };
}

/** A standalone TaskManager up to Flink 1.9. */
export function scriptTaskManager(configuration: Configuration): MemorySplit<'cutoff', CutoffTaskManagerPools> {
  const process = processOf(configuration, 'taskManager');
  if (!isSized(configuration, 'taskManager')) {
    const parts = {
      heap: process,
      network: configured(configuration, keys.network.min),
      managed: NOTHING,
      cutoff: NOTHING,
    };
    return { ok: true, model: 'cutoff', totalProcess: process.bytes, jvmArgs: [], ...poolsOf(parts) };
  }
  const exactNetwork = networkOf(configuration, process);
  rest(process, { network: exactNetwork }, 1);
  const network = { ...exactNetwork, bytes: wholeMebibytes(exactNetwork.bytes) };
  const managed = offHeapManaged(configuration, process.bytes - network.bytes);
  const heap = rest(process, { network, managed }, 1);

  const jvmArgs = [`-Xms${heap.bytes / MIB}M`, `-Xmx${heap.bytes / MIB}M`, '-XX:MaxDirectMemorySize=8388607T'];
  return {
    ok: true,
    model: 'cutoff',
    totalProcess: process.bytes,
    jvmArgs,
    ...poolsOf({ heap, network, managed, cutoff: NOTHING }),
  };
}

/** Without a size, or with a space in it, the scripts pass no flags and the JVM picks its own heap. */
function isSized(configuration: Configuration, role: Role): boolean {
  const size = legacyHeap(configuration, MemoryKey[role]);
  return size !== undefined && size.bytes >= MIB && !configuration.config[size.key]?.includes(' ');
}

function networkOf(configuration: Configuration, process: Whole): Part {
  // The script takes the buffer count for bytes, so the heap is not reduced by the buffers that it stands for.
  if (isSet(configuration, keys.numberOfBuffers)) {
    return { bytes: integerOf(configuration, keys.numberOfBuffers), key: keys.numberOfBuffers };
  }
  const min = configured(configuration, keys.network.min);
  if (min.bytes === sizeOf(configuration, keys.network.max)) return min;
  const range = readRange(configuration, keys.network);
  return clamp(roundHalfEven(process.bytes * properFraction(configuration, keys.network.fraction)), range);
}

function offHeapManaged(configuration: Configuration, heapAndManaged: number): Part {
  if (!isEnabled(configuration, cutoffKeys.managedOffHeap)) return { bytes: 0, key: cutoffKeys.managedOffHeap };
  const size = wholeMebibytes(sizeOf(configuration, keys.managed, MIB));
  if (size > 0) return { bytes: size, key: keyToName(configuration, keys.managed) };
  const share = (heapAndManaged / MIB) * properFraction(configuration, cutoffKeys.managedFraction);
  return { bytes: roundHalfEven(share) * MIB, key: cutoffKeys.managedFraction };
}

function properFraction(configuration: Configuration, key: string): number {
  const fraction = numberOf(configuration, key);
  if (fraction > 0 && fraction < 1) return fraction;
  throw outOfRange(configuration, key);
}

/** As `printf "%.0f"` rounds. */
function roundHalfEven(number: number): number {
  return number % 1 === 0.5 ? 2 * Math.round(number / 2) : Math.round(number);
}
