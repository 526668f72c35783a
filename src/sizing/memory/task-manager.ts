import type { Configuration } from '../../flink/configuration';
import { MemoryKey } from '../../flink/memory-keys';
import { networkMemoryFromBufferCount } from './network';
import {
  fractionOfTotal,
  fractionOnTopOf,
  multiplyAsFlink,
  readFraction,
  readRange,
  readSize,
  sumBytes,
  takeRemainder,
  takeRemainderWithinBounds,
  toPools,
  type Part,
  type Parts,
  type Whole,
} from './parts';
import { jvmMemoryFlags, splitProcess } from './process';
import type { MemorySplit, TaskManagerPools } from './types';

const keys = MemoryKey.taskManager;

/** Splits a TaskManager's memory in the process model, which Flink uses from 1.10. */
export function splitTaskManager(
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
  const networkAsRest = (flink: Whole, others: Parts): Part => {
    const legacy = networkMemoryFromBufferCount(configuration);
    const bounds = legacy ? { min: legacy, max: legacy } : readRange(configuration, keys.network);
    return takeRemainderWithinBounds(flink, others, 'network', bounds);
  };
  const networkAsShare = (share: typeof fractionOfTotal, base: number): Part =>
    networkMemoryFromBufferCount(configuration) ?? share(base, readRange(configuration, keys.network));
  const managedAsShare = (flink: Whole): Part => {
    const { value, key } = readFraction(configuration, keys.managedFraction);
    return { bytes: multiplyAsFlink(flink.bytes, value), key };
  };

  const parts = splitProcess(configuration, {
    keys,
    components: [keys.taskHeap, keys.managed],
    legacyHeapIs: containerized ? keys.process : keys.flink,
    fromComponents(_, flink) {
      const others = { ...fixed, taskHeap: size(keys.taskHeap), managed: size(keys.managed) };
      return {
        ...others,
        network: flink ? networkAsRest(flink, others) : networkAsShare(fractionOnTopOf, sumBytes(others)),
      };
    },
    fromTotal(sizes, flink) {
      const managed = sizes(keys.managed) ?? managedAsShare(flink);
      const taskHeap = sizes(keys.taskHeap);
      if (taskHeap) {
        const others = { ...fixed, taskHeap, managed };
        return { ...others, network: networkAsRest(flink, others) };
      }
      const others = { ...fixed, managed, network: networkAsShare(fractionOfTotal, flink.bytes) };
      return { ...others, taskHeap: takeRemainder(flink, others) };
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
    ...toPools({ frameworkHeap, taskHeap, frameworkOffHeap, taskOffHeap, network, managed, jvmMetaspace, jvmOverhead }),
  };
}
