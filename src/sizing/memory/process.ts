import { getBytes, getInteger, isSet, keyToReport, type Configuration } from '../../flink/configuration';
import type { ProcessKeys } from '../../flink/memory-keys';
import { MIB } from '../../flink/units';
import {
  computeBoundedRemainderOrThrow,
  computePoolSizeFromOtherPools,
  computePoolSizeFromTotal,
  computeRemainderOrThrow,
  describeSum,
  describeTotalSize,
  MemorySplitError,
  readRange,
  readSize,
  sumBytes,
  type Part,
  type PartName,
  type Whole,
} from './parts';

/**
 * Describes how a JobManager or a TaskManager splits its Flink memory, which is the process size without JVM metaspace
 * and JVM overhead. Those two pools are added in the same way for both roles.
 */
export interface FlinkMemoryModel<Pool extends PartName> {
  readonly keys: ProcessKeys;
  /** If all of these keys are set, the pools are added up to give the process size. */
  readonly components: readonly string[];
  /** The key that the legacy `heap.size` stands in for. If this key is not set, it takes the value of `heap.size`. */
  readonly legacyHeapIs: string;
  fromComponents(sizes: FindSetSize, flink: Whole | undefined): Record<Pool, Part>;
  fromTotal(sizes: FindSetSize, flink: Whole): Record<Pool, Part>;
}

/** The size that is set for a key, if any. */
export type FindSetSize = (key: string) => Required<Part> | undefined;

/**
 * Splits a process's memory into pools as Flink does. It starts from the sizes of the individual pools if they are set,
 * or else from the Flink memory, or else from the process size. If an enclosing total is set as well, it must agree
 * with the result.
 */
export function splitProcessMemoryIntoPools<Pool extends PartName>(
  configuration: Configuration,
  model: FlinkMemoryModel<Pool>,
): Record<Pool | 'jvmMetaspace' | 'jvmOverhead', Part> {
  const { keys } = model;
  const sizes: FindSetSize = (key) => {
    if (isSet(configuration, key)) return readSize(configuration, key);
    return key === model.legacyHeapIs ? readLegacyHeapSize(configuration, keys) : undefined;
  };
  const whole = (name: 'process' | 'flink'): Whole | undefined => {
    const part = sizes(keys[name]);
    return part && { ...part, name };
  };
  const process = whole('process');
  const flink = whole('flink');
  const jvmMetaspace = readSize(configuration, keys.jvmMetaspace);
  const overhead = readRange(configuration, keys.jvmOverhead);

  const pools = model.components.every(sizes)
    ? model.fromComponents(sizes, flink)
    : flink && model.fromTotal(sizes, flink);
  if (pools) {
    const inner = { flink: { bytes: sumBytes(pools), key: flink?.key }, jvmMetaspace };
    const jvmOverhead = process
      ? computeBoundedRemainderOrThrow(process, inner, 'jvmOverhead', overhead)
      : computePoolSizeFromOtherPools(sumBytes(inner), overhead);
    return { ...pools, jvmMetaspace, jvmOverhead };
  }

  if (!process) {
    const reason = `no size is set: Flink needs ${keys.process}, ${keys.flink} or ${model.components.join(' with ')}`;
    throw new MemorySplitError(reason, [], { key: keys.process, direction: 'up' });
  }
  const jvm = { jvmMetaspace, jvmOverhead: computePoolSizeFromTotal(process.bytes, overhead) };
  const derivation = `${describeTotalSize(process)} less ${describeSum(jvm)}`;
  return {
    ...model.fromTotal(sizes, {
      ...computeRemainderOrThrow(process, jvm),
      name: 'flink',
      key: process.key,
      derivation,
    }),
    ...jvm,
  };
}

export function readLegacyHeapSize(configuration: Configuration, keys: ProcessKeys): Required<Part> | undefined {
  if (isSet(configuration, keys.heapSize)) return { bytes: getBytes(configuration, keys.heapSize), key: keys.heapSize };
  if (!isSet(configuration, keys.heapMb)) return undefined;
  const bytes = getInteger(configuration, keys.heapMb) * MIB;
  const key = keyToReport(configuration, keys.heapMb);
  if (bytes < 0) throw new MemorySplitError(`${key} is negative`, [key]);
  return { bytes, key };
}

export function jvmMemoryFlags(heap: number, direct: number | undefined, metaspace: number): string[] {
  const directLimit = direct === undefined ? [] : [`-XX:MaxDirectMemorySize=${direct}`];
  return [`-Xmx${heap}`, `-Xms${heap}`, ...directLimit, `-XX:MaxMetaspaceSize=${metaspace}`];
}
