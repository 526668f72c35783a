import { getBoolean, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { MemoryKey } from '../../flink/memory-keys';
import {
  collectPoolSizesAndKeys,
  computeRemainderOrThrow,
  describeSum,
  describeTotalSize,
  listKeysOfTotalAndParts,
  MemorySplitError,
  readSize,
  sumBytes,
  type Parts,
  type Whole,
} from './parts';
import { jvmMemoryFlags, splitProcessMemoryIntoPools } from './process';
import type { JobManagerPools, MemorySplit } from './types';

const keys = MemoryKey.jobManager;

/**
 * Splits a JobManager's memory into pools for Flink 1.11 and later. Their memory model is called the process model
 * here.
 */
export function splitJobManagerMemoryInProcessModel(
  configuration: Configuration,
  containerized: boolean,
): MemorySplit<'process', JobManagerPools> {
  const offHeap = readSize(configuration, keys.offHeap);

  const parts = splitProcessMemoryIntoPools(configuration, {
    keys,
    components: [keys.heap],
    legacyHeapIs: containerized ? keys.process : keys.heap,
    fromComponents(sizes, flink) {
      const heap = sizes(keys.heap) ?? readSize(configuration, keys.heap);
      if (flink && !sizes(keys.offHeap)) return { heap, offHeap: computeRemainderOrThrow(flink, { heap }) };
      if (flink) requireExactSum(configuration, flink, { heap, offHeap });
      return { heap, offHeap };
    },
    fromTotal: (_, flink) => ({ heap: computeRemainderOrThrow(flink, { offHeap }, 1), offHeap }),
  });

  const direct = getBoolean(configuration, keys.directMemoryLimit) ? parts.offHeap.bytes : undefined;
  return {
    ok: true,
    model: 'process',
    totalProcess: sumBytes(parts),
    jvmArgs: jvmMemoryFlags(parts.heap.bytes, direct, parts.jvmMetaspace.bytes),
    ...collectPoolSizesAndKeys(parts),
  };
}

function requireExactSum({ version }: Configuration, flink: Whole, parts: Parts): void {
  if (!supports(version, 'jobManagerSumCheck')) {
    throw new MemorySplitError(
      `Flink ${version.release} refuses heap, off-heap and Flink memory all set`,
      listKeysOfTotalAndParts(flink, parts),
    );
  }
  if (sumBytes(parts) === flink.bytes) return;
  throw new MemorySplitError(
    `${describeSum(parts)} differs from ${describeTotalSize(flink)}`,
    listKeysOfTotalAndParts(flink, parts),
    {
      key: flink.key,
      direction: sumBytes(parts) > flink.bytes ? 'up' : 'down',
    },
  );
}
