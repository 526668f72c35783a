import {
  computeIfValuesParse,
  getInteger,
  isSet,
  UnreadableValueError,
  type Configuration,
} from '../../flink/configuration';
import { FlinkplanError } from '../../flink/error';
import { Key } from '../../flink/keys';
import { parseSizingInput, type SizingInput } from '../common/input';
import { computeBuffersOfBusiestTaskManager } from './busiest';
import { countChannels, minBuffersInCluster } from './link-need';
import { createPoolModel } from './pools';
import { buildJobGraph, countSlots, type Edge, type JobGraph, type Topology } from './topology';

export interface NetworkInput extends SizingInput {
  /** The job. A vertex that has no parallelism gets `parallelism.default` from `config`, or else all slots. */
  readonly topology: Topology;
  /** The number of slots in each TaskManager. */
  readonly slots: number;
  readonly taskManagers: number;
}

/** The number of network buffers that the busiest TaskManager needs, assuming the worst placement of tasks. */
export interface NetworkBuffers {
  /**
   * With this many buffers the job starts, wherever its tasks are placed. If the tasks can be placed in only one way,
   * the job fails with any fewer.
   */
  readonly required: number;
  /** With this many buffers, every buffer pool can reach its full size, so the job also starts safely under load. */
  readonly recommended: number;
  /** With fewer buffers than this, the job cannot start, wherever its tasks are placed. */
  readonly unavoidable: number;
  readonly edges: readonly EdgeBuffers[];
}

/** How many of the buffers are needed for one edge. */
export interface EdgeBuffers extends Edge {
  /** The number of channels that the edge has in the whole job. */
  readonly channels: number;
  readonly required: number;
  readonly recommended: number;
}

/** The network buffers that a streaming job needs. Throws a `FlinkplanError` for a job that could not be scheduled. */
export function networkBuffers(input: NetworkInput): NetworkBuffers {
  const { topology, slots, taskManagers } = input;
  for (const [name, count] of Object.entries({ slots, taskManagers })) {
    if (!Number.isInteger(count) || count < 1)
      throw new FlinkplanError(`${name} is ${count}; give a whole number from 1`);
  }
  const configuration = parseSizingInput(input);
  const parallelism = isSet(configuration, Key.parallelism)
    ? computeIfValuesParse(() => getInteger(configuration, Key.parallelism))
    : undefined;
  const graph = buildJobGraph(topology, parallelism ?? slots * taskManagers);
  if (countSlots(graph) > slots * taskManagers) {
    throw new FlinkplanError(
      `the job needs ${countSlots(graph)} slots, but ${taskManagers} TaskManagers with ${slots} each have ${slots * taskManagers}`,
    );
  }
  try {
    return computeNetworkBuffers(configuration, graph, slots, taskManagers);
  } catch (error) {
    throw error instanceof UnreadableValueError ? new FlinkplanError(error.message) : error;
  }
}

export function computeNetworkBuffers(
  configuration: Configuration,
  graph: JobGraph,
  slots: number,
  taskManagers: number,
): NetworkBuffers {
  const model = createPoolModel(configuration);
  const required = computeBuffersOfBusiestTaskManager(graph, model, slots, taskManagers, 'minimum');
  const recommended = computeBuffersOfBusiestTaskManager(graph, model, slots, taskManagers, 'full');
  // However the tasks are placed, some TaskManager carries at least the average.
  const inAll = graph.links.reduce((sum, link) => sum + minBuffersInCluster(model, link, slots), 0);
  const average = Math.ceil(inAll / Math.max(1, Math.min(taskManagers, countSlots(graph))));

  return {
    required: required.buffers,
    recommended: recommended.buffers,
    unavoidable: taskManagers === 1 ? required.buffers : Math.min(average, required.buffers),
    edges: graph.links.map((link, index) => ({
      ...link.edge,
      channels: countChannels(link),
      required: required.perLink[index] ?? 0,
      recommended: recommended.perLink[index] ?? 0,
    })),
  };
}
