import { getBoolean, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { MemoryKey } from '../../flink/memory-keys';
import {
  describeSum,
  describeWhole,
  keysInSum,
  MemorySplitError,
  readSize,
  sumBytes,
  takeRemainder,
  toPools,
  type Parts,
  type Whole,
} from './parts';
import { jvmMemoryFlags, splitProcess } from './process';
import type { JobManagerPools, MemorySplit } from './types';

const keys = MemoryKey.jobManager;

/** Splits a JobManager's memory in the process model, which Flink uses for it from 1.11. */
export function splitJobManager(
  configuration: Configuration,
  containerized: boolean,
): MemorySplit<'process', JobManagerPools> {
  const offHeap = readSize(configuration, keys.offHeap);

  const parts = splitProcess(configuration, {
    keys,
    components: [keys.heap],
    legacyHeapIs: containerized ? keys.process : keys.heap,
    fromComponents(sizes, flink) {
      const heap = sizes(keys.heap) ?? readSize(configuration, keys.heap);
      if (flink && !sizes(keys.offHeap)) return { heap, offHeap: takeRemainder(flink, { heap }) };
      if (flink) requireExactSum(configuration, flink, { heap, offHeap });
      return { heap, offHeap };
    },
    fromTotal: (_, flink) => ({ heap: takeRemainder(flink, { offHeap }, 1), offHeap }),
  });

  const direct = getBoolean(configuration, keys.directMemoryLimit) ? parts.offHeap.bytes : undefined;
  return {
    ok: true,
    model: 'process',
    totalProcess: sumBytes(parts),
    jvmArgs: jvmMemoryFlags(parts.heap.bytes, direct, parts.jvmMetaspace.bytes),
    ...toPools(parts),
  };
}

function requireExactSum({ version }: Configuration, flink: Whole, parts: Parts): void {
  if (!supports(version, 'jobManagerSumCheck')) {
    throw new MemorySplitError(
      `Flink ${version.release} refuses heap, off-heap and Flink memory all set`,
      keysInSum(flink, parts),
    );
  }
  if (sumBytes(parts) === flink.bytes) return;
  throw new MemorySplitError(`${describeSum(parts)} differs from ${describeWhole(flink)}`, keysInSum(flink, parts), {
    key: flink.key,
    direction: sumBytes(parts) > flink.bytes ? 'up' : 'down',
  });
}
