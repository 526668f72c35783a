import { getBytes, ifReadable, keyToReport, withChanges, type Configuration } from '../flink/configuration';
import { MemoryKey, type Role } from '../flink/memory-keys';
import { formatSize, MIB, roundUp } from '../flink/units';
import { splitCutoffJobManagerInContainer, splitCutoffTaskManagerInContainer } from '../sizing/memory/cutoff-container';
import { DEFAULT_PROCESS_SIZE, processSizeKey } from '../sizing/memory/repair';
import { jobManagerSplit, splitOrRefusal, taskManagerSplit, usesCutoffModel } from '../sizing/memory/split';
import type { MemoryRefusal, MemoryResult } from '../sizing/memory/types';
import { grantedContainer } from '../sizing/yarn-container';
import type { DeploymentSizes, RoleSize } from './deployment';
import type { YarnLimits } from './yarn-target';

/**
 * In a standalone cluster, Flink's old cutoff model gives all of `heap.size` to the heap and direct memory, and leaves
 * nothing for the JVM itself. Kubernetes would kill such a pod. So `heap.size` is set to this share of the pod's
 * memory, which is also the share that Flink uses of a YARN container.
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
    const memory = splitOrRefusal(configuration, split);
    const container = computeContainerSize(configuration, role, memory, containerized);
    return { memory, requestedContainer: container, container };
  };
  return {
    jobManager: withContainer('jobManager', () => jobManagerSplit(configuration, containerized)),
    taskManager: withContainer('taskManager', () => taskManagerSplit(configuration, containerized)),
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
    return roundUp(ifReadable(() => getBytes(configuration, key)) ?? DEFAULT_PROCESS_SIZE[role], MIB);
  }
  // Flink rounds down to whole mebibytes when it asks for a container.
  if (containerized) return Math.floor(memory.totalProcess / MIB) * MIB;
  const share = memory.model === 'cutoff' ? CUTOFF_HEAP_SHARE_OF_POD : 1;
  return roundUp(memory.totalProcess / share, MIB);
}

/**
 * Rounds both containers up as YARN does. Flink's process model ignores the extra memory. The old cutoff model sizes
 * the JVM from the rounded container, so there the memory is split again.
 */
export function roundToYarnContainers(
  configuration: Configuration,
  requested: RoleMemories,
  limits: YarnLimits,
): RoleMemories {
  const raisedToMinimum = (role: Role): Configuration => {
    const bytes = Math.max(requested[role].container, limits.minimum);
    return withChanges(configuration, { [keyToReport(configuration, MemoryKey[role].heapSize)]: formatSize(bytes) });
  };
  const jobManager = { ...requested.jobManager, container: grantedContainer(requested.jobManager.container, limits) };
  const taskManager = {
    ...requested.taskManager,
    container: grantedContainer(requested.taskManager.container, limits),
  };

  if (usesCutoffModel(configuration.version, 'jobManager')) {
    jobManager.memory = splitOrRefusal(configuration, () =>
      splitCutoffJobManagerInContainer(raisedToMinimum('jobManager')),
    );
  }
  // The client validates the TaskManager's size before it raises it to YARN's minimum, so a refusal still stands.
  if (usesCutoffModel(configuration.version, 'taskManager') && taskManager.memory.ok) {
    taskManager.memory = splitOrRefusal(configuration, () =>
      splitCutoffTaskManagerInContainer(raisedToMinimum('taskManager'), taskManager.container),
    );
  }
  return { jobManager, taskManager };
}
