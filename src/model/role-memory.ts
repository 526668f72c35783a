import { computeIfValuesParse, getBytes, keyToReport, withChanges, type Configuration } from '../flink/configuration';
import { MemoryKey, type Role } from '../flink/memory-keys';
import { formatSizeForConf, MIB, roundUp } from '../flink/units';
import {
  splitLegacyContainerJobManagerMemory,
  splitLegacyContainerTaskManagerMemory,
} from '../sizing/memory/cutoff-container';
import { DEFAULT_PROCESS_SIZE, processSizeKey } from '../sizing/memory/repair';
import {
  runSplitAndCatchRefusal,
  splitJobManagerMemoryOrThrow,
  splitTaskManagerMemoryOrThrow,
  usesCutoffModel,
} from '../sizing/memory/split';
import type { MemoryRefusal, MemoryResult } from '../sizing/memory/types';
import { computeGrantedContainerSize } from '../sizing/yarn-container';
import type { DeploymentSizes, RoleSize } from './deployment';
import type { YarnLimits } from './yarn-target';

/**
 * The share of a standalone pod's memory that `heap.size` is set to under Flink's old memory model (the cutoff model).
 * In a standalone cluster that model gives all of `heap.size` to the heap and direct memory, and leaves nothing for the
 * JVM itself. Kubernetes would therefore kill a pod that is only as large as `heap.size`. Flink uses the same share of
 * a YARN container.
 */
export const CUTOFF_HEAP_SHARE_OF_POD = 0.75;

/** The memory split and the container size of both roles. */
export type RoleMemories = {
  readonly [Each in Role]: Pick<DeploymentSizes[Each], 'memory' | 'requestedContainer' | 'container'>;
};

/** Splits the memory of both roles as Flink would, and works out the container that each of them needs. */
export function computeRoleMemories(configuration: Configuration, containerized: boolean): RoleMemories {
  const withContainer = <Memory extends MemoryResult>(
    role: Role,
    split: () => Memory,
  ): Omit<RoleSize<Memory | MemoryRefusal>, 'cpu' | 'replicas'> => {
    const memory = runSplitAndCatchRefusal(configuration, split);
    const container = computeContainerSize(configuration, role, memory, containerized);
    return { memory, requestedContainer: container, container };
  };
  return {
    jobManager: withContainer('jobManager', () => splitJobManagerMemoryOrThrow(configuration, containerized)),
    taskManager: withContainer('taskManager', () => splitTaskManagerMemoryOrThrow(configuration, containerized)),
  };
}

function computeContainerSize(
  configuration: Configuration,
  role: Role,
  memory: MemoryResult,
  containerized: boolean,
): number {
  if (!memory.ok) {
    // Flink refuses this split, but the manifests and the other rules still need a size to work with.
    const key = processSizeKey({ version: configuration.version, role });
    return roundUp(computeIfValuesParse(() => getBytes(configuration, key)) ?? DEFAULT_PROCESS_SIZE[role], MIB);
  }
  // Flink rounds down to whole mebibytes when it asks for a container.
  if (containerized) return Math.floor(memory.totalProcess / MIB) * MIB;
  const share = memory.model === 'cutoff' ? CUTOFF_HEAP_SHARE_OF_POD : 1;
  return roundUp(memory.totalProcess / share, MIB);
}

/**
 * Rounds the containers of both roles up as YARN does. Flink's current memory model (the process model) ignores the
 * extra memory. The old model (the cutoff model) sizes the JVM from the rounded container, so for that model the memory
 * is split again.
 */
export function roundToYarnContainers(
  configuration: Configuration,
  requested: RoleMemories,
  limits: YarnLimits,
): RoleMemories {
  const raisedToMinimum = (role: Role): Configuration => {
    const bytes = Math.max(requested[role].container, limits.minimum);
    return withChanges(configuration, {
      [keyToReport(configuration, MemoryKey[role].heapSize)]: formatSizeForConf(bytes),
    });
  };
  const jobManager = {
    ...requested.jobManager,
    container: computeGrantedContainerSize(requested.jobManager.container, limits),
  };
  const taskManager = {
    ...requested.taskManager,
    container: computeGrantedContainerSize(requested.taskManager.container, limits),
  };

  if (usesCutoffModel(configuration.version, 'jobManager')) {
    jobManager.memory = runSplitAndCatchRefusal(configuration, () =>
      splitLegacyContainerJobManagerMemory(raisedToMinimum('jobManager')),
    );
  }
  // Flink's client validates the TaskManager's size before raising it to YARN's minimum. So a size that Flink refuses
  // is still refused after the rounding.
  if (usesCutoffModel(configuration.version, 'taskManager') && taskManager.memory.ok) {
    taskManager.memory = runSplitAndCatchRefusal(configuration, () =>
      splitLegacyContainerTaskManagerMemory(raisedToMinimum('taskManager'), taskManager.container),
    );
  }
  return { jobManager, taskManager };
}
