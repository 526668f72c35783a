import { isEnabled, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { MemoryKey } from '../../flink/memory-keys';
import { configured, keysOf, Misfit, poolsOf, rest, showSum, showWhole, total, type Parts, type Whole } from './parts';
import { jvmArgs, splitProcess } from './process';
import type { JobManagerPools, MemorySplit } from './types';

const keys = MemoryKey.jobManager;

/** A JobManager from Flink 1.11 on. */
export function splitJobManager(
  configuration: Configuration,
  containerized: boolean,
): MemorySplit<'process', JobManagerPools> {
  const offHeap = configured(configuration, keys.offHeap);

  const parts = splitProcess(configuration, {
    keys,
    components: [keys.heap],
    legacyHeapIs: containerized ? keys.process : keys.heap,
    fromComponents(sizes, flink) {
      const heap = sizes(keys.heap) ?? configured(configuration, keys.heap);
      if (flink && !sizes(keys.offHeap)) return { heap, offHeap: rest(flink, { heap }) };
      if (flink) requireExactSum(configuration, flink, { heap, offHeap });
      return { heap, offHeap };
    },
    fromTotal: (_, flink) => ({ heap: rest(flink, { offHeap }, 1), offHeap }),
  });

  const direct = isEnabled(configuration, keys.directMemoryLimit) ? parts.offHeap.bytes : undefined;
  return {
    ok: true,
    model: 'process',
    totalProcess: total(parts),
    jvmArgs: jvmArgs(parts.heap.bytes, direct, parts.jvmMetaspace.bytes),
    ...poolsOf(parts),
  };
}

function requireExactSum({ version }: Configuration, flink: Whole, parts: Parts): void {
  if (!supports(version, 'jobManagerSumCheck')) {
    throw new Misfit(`Flink ${version.release} refuses heap, off-heap and Flink memory all set`, keysOf(flink, parts));
  }
  if (total(parts) === flink.bytes) return;
  throw new Misfit(`${showSum(parts)} differs from ${showWhole(flink)}`, keysOf(flink, parts), {
    key: flink.key,
    direction: total(parts) > flink.bytes ? 'up' : 'down',
  });
}
