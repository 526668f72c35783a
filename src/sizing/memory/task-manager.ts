import type { Configuration } from '../../flink/configuration';
import { MemoryKey } from '../../flink/memory-keys';
import { networkMemoryFromBufferCount } from './network';
import {
  collectPoolSizesAndKeys,
  computeBoundedRemainderOrThrow,
  computePoolSizeFromOtherPools,
  computePoolSizeFromTotal,
  computeRemainderOrThrow,
  multiplyExactlyAndRoundDown,
  readFraction,
  readRange,
  readSize,
  sumBytes,
  type Part,
  type Parts,
  type Whole,
} from './parts';
import { jvmMemoryFlags, splitProcessMemoryIntoPools } from './process';
import type { MemorySplit, TaskManagerPools } from './types';

const keys = MemoryKey.taskManager;

/**
 * Splits a TaskManager's memory into pools for Flink 1.10 and later. Their memory model is called the process model
 * here.
 */
export function splitTaskManagerMemoryInProcessModel(
  configuration: Configuration,
  containerized: boolean,
): MemorySplit<'process', TaskManagerPools> {
  const size = (key: string): Part => readSize(configuration, key);
  const fixed = {
    frameworkHeap: size(keys.frameworkHeap),
    frameworkOffHeap: size(keys.frameworkOffHeap),
    taskOffHeap: size(keys.taskOffHeap),
  };

  // If the task heap is set, the network memory gets what the other pools leave.
  const computeNetworkFromRemainder = (flink: Whole, others: Parts): Part => {
    const legacy = networkMemoryFromBufferCount(configuration);
    const bounds = legacy ? { min: legacy, max: legacy } : readRange(configuration, keys.network);
    return computeBoundedRemainderOrThrow(flink, others, 'network', bounds);
  };
  const computeNetworkFromFraction = (share: typeof computePoolSizeFromTotal, base: number): Part =>
    networkMemoryFromBufferCount(configuration) ?? share(base, readRange(configuration, keys.network));
  const computeManagedFromFraction = (flink: Whole): Part => {
    const { value, key } = readFraction(configuration, keys.managedFraction);
    return { bytes: multiplyExactlyAndRoundDown(flink.bytes, value), key };
  };

  const parts = splitProcessMemoryIntoPools(configuration, {
    keys,
    components: [keys.taskHeap, keys.managed],
    legacyHeapIs: containerized ? keys.process : keys.flink,
    fromComponents(_, flink) {
      const others = { ...fixed, taskHeap: size(keys.taskHeap), managed: size(keys.managed) };
      return {
        ...others,
        network: flink
          ? computeNetworkFromRemainder(flink, others)
          : computeNetworkFromFraction(computePoolSizeFromOtherPools, sumBytes(others)),
      };
    },
    fromTotal(sizes, flink) {
      const managed = sizes(keys.managed) ?? computeManagedFromFraction(flink);
      const taskHeap = sizes(keys.taskHeap);
      if (taskHeap) {
        const others = { ...fixed, taskHeap, managed };
        return { ...others, network: computeNetworkFromRemainder(flink, others) };
      }
      const others = { ...fixed, managed, network: computeNetworkFromFraction(computePoolSizeFromTotal, flink.bytes) };
      return { ...others, taskHeap: computeRemainderOrThrow(flink, others) };
    },
  });

  const { frameworkHeap, taskHeap, frameworkOffHeap, taskOffHeap, network, managed, jvmMetaspace, jvmOverhead } = parts;
  return {
    ok: true,
    model: 'process',
    totalProcess: sumBytes(parts),
    jvmArgs: jvmMemoryFlags(
      sumBytes({ frameworkHeap, taskHeap }),
      sumBytes({ frameworkOffHeap, taskOffHeap, network }),
      jvmMetaspace.bytes,
    ),
    ...collectPoolSizesAndKeys({
      frameworkHeap,
      taskHeap,
      frameworkOffHeap,
      taskOffHeap,
      network,
      managed,
      jvmMetaspace,
      jvmOverhead,
    }),
  };
}
