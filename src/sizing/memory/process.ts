import { integerOf, isSet, keyToName, sizeOf, type Configuration } from '../../flink/configuration';
import type { ProcessKeys } from '../../flink/memory-keys';
import { MIB } from '../../flink/units';
import {
  configured,
  Misfit,
  readRange,
  rest,
  restWithin,
  shareBeside,
  shareOf,
  showSum,
  showWhole,
  total,
} from './parts';
import type { Part, PartName, Whole } from './parts';

/** How one role splits its Flink memory. The JVM's share around it is the same for both. */
export interface FlinkMemoryModel<Pool extends PartName> {
  readonly keys: ProcessKeys;
  /** The pools that, all set, size the process from within. */
  readonly components: readonly string[];
  /** What the legacy `heap.size` stands for. */
  readonly legacyHeapIs: string;
  fromComponents(sizes: Sizes, flink: Whole | undefined): Record<Pool, Part>;
  fromTotal(sizes: Sizes, flink: Whole): Record<Pool, Part>;
}

/** The size that is set for a key, if any. */
export type Sizes = (key: string) => Required<Part> | undefined;

/** The most specific way of sizing that is configured wins; the other totals must then agree with it. */
export function splitProcess<Pool extends PartName>(
  configuration: Configuration,
  model: FlinkMemoryModel<Pool>,
): Record<Pool | 'jvmMetaspace' | 'jvmOverhead', Part> {
  const { keys } = model;
  const sizes: Sizes = (key) => {
    if (isSet(configuration, key)) return configured(configuration, key);
    return key === model.legacyHeapIs ? legacyHeap(configuration, keys) : undefined;
  };
  const whole = (name: 'process' | 'flink'): Whole | undefined => {
    const part = sizes(keys[name]);
    return part && { ...part, name };
  };
  const [process, flink] = [whole('process'), whole('flink')];
  const jvmMetaspace = configured(configuration, keys.jvmMetaspace);
  const overhead = readRange(configuration, keys.jvmOverhead);

  const pools = model.components.every(sizes)
    ? model.fromComponents(sizes, flink)
    : flink && model.fromTotal(sizes, flink);
  if (pools) {
    const inner = { flink: { bytes: total(pools), key: flink?.key }, jvmMetaspace };
    const jvmOverhead = process
      ? restWithin(process, inner, 'jvmOverhead', overhead)
      : shareBeside(total(inner), overhead);
    return { ...pools, jvmMetaspace, jvmOverhead };
  }

  if (!process) {
    const reason = `no size is set: Flink needs ${keys.process}, ${keys.flink} or ${model.components.join(' with ')}`;
    throw new Misfit(reason, [], { key: keys.process, direction: 'up' });
  }
  const jvm = { jvmMetaspace, jvmOverhead: shareOf(process.bytes, overhead) };
  const derivation = `${showWhole(process)} less ${showSum(jvm)}`;
  return { ...model.fromTotal(sizes, { ...rest(process, jvm), name: 'flink', key: process.key, derivation }), ...jvm };
}

export function legacyHeap(configuration: Configuration, keys: ProcessKeys): Required<Part> | undefined {
  if (isSet(configuration, keys.heapSize)) return { bytes: sizeOf(configuration, keys.heapSize), key: keys.heapSize };
  if (!isSet(configuration, keys.heapMb)) return undefined;
  const [bytes, key] = [integerOf(configuration, keys.heapMb) * MIB, keyToName(configuration, keys.heapMb)];
  if (bytes < 0) throw new Misfit(`${key} is negative`, [key]);
  return { bytes, key };
}

export function jvmArgs(heap: number, direct: number | undefined, metaspace: number): string[] {
  const directLimit = direct === undefined ? [] : [`-XX:MaxDirectMemorySize=${direct}`];
  return [`-Xmx${heap}`, `-Xms${heap}`, ...directLimit, `-XX:MaxMetaspaceSize=${metaspace}`];
}
