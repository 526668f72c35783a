import { ifReadable, getBytes, type Configuration } from '../flink/configuration';
import type { Role } from '../flink/memory-keys';
import { MIB, roundUp } from '../flink/units';
import { processSizeKey, DEFAULT_PROCESS_SIZE } from '../sizing/memory/repair';
import { jobManagerSplit, taskManagerSplit, splitOrRefusal } from '../sizing/memory/split';
import type { MemoryResult } from '../sizing/memory/types';
import { CUTOFF_HEAP_SHARE_OF_POD } from './concerns/memory';
import type { Plan, RolePlan } from './plan';

type Counts = Readonly<Record<Role, Pick<RolePlan, 'cpu' | 'replicas'>>>;

/** Both roles, sized as Flink would size them from the configuration. */
export function planRoles(configuration: Configuration, containerized: boolean, counts: Counts): Pick<Plan, Role> {
  const plan = <Memory extends MemoryResult>(role: Role, memory: Memory): RolePlan<Memory> => ({
    ...counts[role],
    memory,
    container: containerOf(configuration, role, memory, containerized),
  });
  return {
    jobManager: plan(
      'jobManager',
      splitOrRefusal(configuration, () => jobManagerSplit(configuration, containerized)),
    ),
    taskManager: plan(
      'taskManager',
      splitOrRefusal(configuration, () => taskManagerSplit(configuration, containerized)),
    ),
  };
}

function containerOf(configuration: Configuration, role: Role, memory: MemoryResult, containerized: boolean): number {
  // A refused split still needs a size to show.
  if (!memory.ok)
    return roundUp(
      ifReadable(() => getBytes(configuration, processSizeKey({ ...configuration, role }))) ??
        DEFAULT_PROCESS_SIZE[role],
      MIB,
    );
  // Flink drops the odd bytes when it asks for a container.
  if (containerized) return Math.floor(memory.totalProcess / MIB) * MIB;
  return roundUp(memory.totalProcess / (memory.model === 'cutoff' ? CUTOFF_HEAP_SHARE_OF_POD : 1), MIB);
}
