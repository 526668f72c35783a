import { ifReadable, findPositiveCount, getString, type Configuration } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { computeNetworkBuffers } from '../../sizing/network/buffers';
import { buildJobGraph, linearTopology, countSlots } from '../../sizing/network/topology';
import type { Draft } from '../draft';
import type { JobPlan } from '../plan';
import type { FlinkProps } from '../../props/flink';

/** How many slots and TaskManagers there are, and the job that runs in them. */
export interface Layout {
  readonly slots: number;
  readonly taskManagers: number;
  readonly job?: JobPlan;
}

export function resolveLayout(draft: Draft, { job, taskManager = {} }: FlinkProps): Layout {
  draft.set(Key.slots, taskManager.slots, 'taskManager.slots');
  draft.byDefault(Key.slots, 1);
  const slots = findPositiveCount(draft, Key.slots) ?? 1;
  const { replicas } = taskManager;
  if (replicas && draft.containerized) draft.byDefault(Key.maxSlots, replicas * slots);
  if (!job) return { slots, taskManagers: replicas ?? 1 };

  draft.agree(Key.restore.path, job.fromSavepoint, 'job.fromSavepoint');
  draft.agree(Key.restore.ignoreUnclaimed, job.allowNonRestoredState, 'job.allowNonRestoredState');
  draft.set(Key.parallelism, job.parallelism, 'job.parallelism');
  draft.byDefault(Key.parallelism, (replicas ?? 1) * slots);
  const parallelism = findPositiveCount(draft, Key.parallelism) ?? 1;
  const topology = job.topology && 'shuffles' in job.topology ? linearTopology(job.topology.shuffles) : job.topology;
  const graph = topology?.vertices.length ? buildJobGraph(topology, parallelism) : undefined;
  const jobSlots = graph ? countSlots(graph) : parallelism;

  // Flink starts no more TaskManagers than a job needs; a standalone cluster has what it is given.
  const needed = Math.ceil(jobSlots / slots);
  const allowed = Math.min(
    replicas ?? Infinity,
    Math.ceil((findPositiveCount(draft, Key.maxSlots) ?? Infinity) / slots),
  );
  const taskManagers = draft.containerized ? Math.min(needed, allowed) : (replicas ?? needed);
  const buffers =
    graph && taskManagers >= needed && !usesBatchMode(draft)
      ? ifReadable(() => computeNetworkBuffers(draft, graph, slots, taskManagers))
      : undefined;
  return {
    slots,
    taskManagers,
    job: { ...job, args: job.args ?? [], parallelism, slots: jobSlots, topology, buffers },
  };
}

/** A batch job runs its tasks in waves, on whatever slots and buffers there are. */
export function usesBatchMode(configuration: Configuration): boolean {
  return /^(batch|automatic)$/i.test(getString(configuration, Key.runtimeMode) ?? '');
}
