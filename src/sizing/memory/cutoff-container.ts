import {
  fractionOf,
  integerOf,
  isEnabled,
  isSet,
  keyToName,
  sizeOf,
  type Configuration,
} from '../../flink/configuration';
import { supports } from '../../flink/features';
import { MemoryKey, type Role } from '../../flink/memory-keys';
import { MIB } from '../../flink/units';
import { legacyNetwork, segmentSizeOf } from './network';
import { clamp, configured, Misfit, poolsOf, readFraction, readRange, rest, type Part, type Whole } from './parts';
import { legacyHeap } from './process';
import type { CutoffJobManagerPools, CutoffTaskManagerPools, MemorySplit } from './types';

const { taskManager: keys, cutoff: cutoffKeys } = MemoryKey;

/** A JobManager up to Flink 1.10, on YARN or native Kubernetes. */
export function cutJobManager(configuration: Configuration): MemorySplit<'cutoff', CutoffJobManagerPools> {
  const process = processOf(configuration, 'jobManager');
  const cutoff = cutoffOf(configuration, process);
  const heap = rest(process, { cutoff }, 1);
  const initial = supports(configuration.version, 'containerJobManagerXms') ? [`-Xms${heap.bytes / MIB}m`] : [];
  const jvmArgs = [...initial, `-Xmx${heap.bytes / MIB}m`];
  return { ok: true, model: 'cutoff', totalProcess: process.bytes, jvmArgs, ...poolsOf({ heap, cutoff }) };
}

/** A TaskManager up to Flink 1.9, on YARN. The JVM is sized from the container granted, if that is larger. */
export function cutTaskManager(
  configuration: Configuration,
  granted?: number,
): MemorySplit<'cutoff', CutoffTaskManagerPools> {
  const requested = processOf(configuration, 'taskManager');
  let parts = splitContainer(configuration, requested);
  if (granted !== undefined) {
    // From 1.9 the ResourceManager fixes managed memory, in whole mebibytes, before it knows the container.
    const isFixed = supports(configuration.version, 'cutoffInBytes');
    const managed = isFixed ? { ...parts.managed, bytes: wholeMebibytes(parts.managed.bytes) } : undefined;
    parts = splitContainer(configuration, { ...requested, bytes: granted }, managed);
  }

  const totalProcess = granted ?? requested.bytes;
  const heap = parts.heap.bytes / MIB;
  const jvmArgs = [`-Xms${heap}m`, `-Xmx${heap}m`, `-XX:MaxDirectMemorySize=${totalProcess / MIB - heap}m`];
  return { ok: true, model: 'cutoff', totalProcess, jvmArgs, ...poolsOf(parts) };
}

function splitContainer(
  configuration: Configuration,
  process: Whole,
  fixedManaged?: Part,
): Record<keyof CutoffTaskManagerPools, Part> {
  const inBytes = supports(configuration.version, 'cutoffInBytes');
  const cutoff = cutoffOf(configuration, process);
  if (fractionOf(configuration, cutoffKeys.ratio) % 1 === 0) throw outOfRange(configuration, cutoffKeys.ratio);

  const exactNetwork = networkOf(configuration, rest(process, { cutoff }, 1).bytes);
  rest(process, { cutoff, network: exactNetwork }, 1);
  const network = inBytes ? exactNetwork : { ...exactNetwork, bytes: wholeMebibytes(exactNetwork.bytes) };
  const managed = fixedManaged ?? offHeapManaged(configuration, rest(process, { cutoff, network }).bytes, inBytes);
  const heap = { bytes: wholeMebibytes(rest(process, { cutoff, network, managed }, MIB).bytes) };
  return { heap, network, managed, cutoff };
}

export function processOf(configuration: Configuration, role: Role): Whole {
  const { bytes, key } = legacyHeap(configuration, MemoryKey[role]) ?? defaultProcess(configuration, role);
  return { name: 'process', bytes: wholeMebibytes(bytes), key };
}

function defaultProcess(configuration: Configuration, role: Role): Required<Part> {
  return configured(configuration, MemoryKey[role].heapSize);
}

function cutoffOf(configuration: Configuration, process: Whole): Part {
  const ratio = fractionOf(configuration, cutoffKeys.ratio);
  if (ratio < 0 || ratio > 1) throw outOfRange(configuration, cutoffKeys.ratio);
  const [share, min] = [floatProduct(process.bytes / MIB, ratio), integerOf(configuration, cutoffKeys.min)];
  const [mebibytes, key] = share < min ? [min, cutoffKeys.min] : [share, cutoffKeys.ratio];
  return { bytes: mebibytes * MIB, key: keyToName(configuration, key) };
}

function networkOf(configuration: Configuration, jvm: number): Part {
  const segment = segmentSizeOf(configuration);
  const legacy = legacyNetwork(configuration);
  const range = legacy ? undefined : readRange(configuration, keys.network);
  if (range?.fraction.value === 0) throw outOfRange(configuration, keys.network.fraction);
  const least = range?.min ?? legacy;
  if (least && least.bytes < segment) throw new Misfit(`${least.key ?? ''} is less than one buffer`, [least.key]);
  return range ? clamp(floatProduct(jvm, range.fraction.value), range) : (legacy ?? { bytes: 0 });
}

function offHeapManaged(configuration: Configuration, heapAndManaged: number, inBytes: boolean): Part {
  if (!isEnabled(configuration, cutoffKeys.managedOffHeap)) return { bytes: 0, key: cutoffKeys.managedOffHeap };
  const size = isSet(configuration, keys.managed) ? sizeOf(configuration, keys.managed, MIB) : undefined;
  if (size !== undefined && (inBytes || size >= MIB)) {
    return { bytes: inBytes ? size : wholeMebibytes(size), key: keyToName(configuration, keys.managed) };
  }
  const { value, key } = readFraction(configuration, cutoffKeys.managedFraction);
  return {
    bytes: inBytes ? floatProduct(heapAndManaged, value) : Math.trunc((heapAndManaged / MIB) * value) * MIB,
    key,
  };
}

export function outOfRange(configuration: Configuration, option: string): Misfit {
  const key = keyToName(configuration, option);
  return new Misfit(`${key} is ${configuration.config[key] ?? ''}, but must be between 0 and 1`, [key]);
}

/** Java's `(long) (number * fraction)`, which is worked out in 32 bits. */
function floatProduct(number: number, fraction: number): number {
  return Math.trunc(Math.fround(Math.fround(number) * fraction));
}

export function wholeMebibytes(bytes: number): number {
  return Math.floor(bytes / MIB) * MIB;
}
