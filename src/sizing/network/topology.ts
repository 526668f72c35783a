import { FlinkplanError } from '../../flink/error';
import { parseLooseSize } from '../../flink/units';

/** A job's vertices, after chaining, and the exchanges between them. */
export interface Topology {
  readonly vertices: readonly Vertex[];
  readonly edges: readonly Edge[];
}

export interface Vertex {
  readonly name: string;
  /**
   * The number of subtasks.
   * @default The job's parallelism.
   * @asType integer
   * @minimum 1
   */
  readonly parallelism?: number;
  /**
   * The name of the vertex's slot sharing group.
   * @default 'default'
   */
  readonly slotSharingGroup?: string;
}

export interface Edge {
  readonly from: string;
  readonly to: string;
  readonly exchange: Exchange;
  /**
   * The typical size of a serialized record, such as `'8k'`. The advice on throughput then says how many records fit.
   * @default Unknown.
   */
  readonly recordSize?: string;
}

export type Exchange = 'forward' | 'rescale' | 'hash' | 'rebalance' | 'broadcast';

const EXCHANGES: readonly Exchange[] = ['forward', 'rescale', 'hash', 'rebalance', 'broadcast'];
/** Flink's upper bound on parallelism. */
export const MAX_PARALLELISM = 32_768;

/**
 * A topology that has been checked, with its defaults filled in. Each edge has become a link, which refers to its two
 * vertices directly instead of by name.
 */
export interface JobGraph {
  readonly groups: readonly SlotSharingGroup[];
  readonly links: readonly Link[];
}

export interface SlotSharingGroup {
  readonly index: number;
  /** The number of slots that the group takes, which is the highest parallelism among its vertices. */
  width: number;
}

export interface Task {
  readonly parallelism: number;
  readonly group: SlotSharingGroup;
  inputs: number;
}

export interface Link {
  readonly edge: Edge;
  readonly from: Task;
  readonly to: Task;
  readonly pointwise: boolean;
}

export function buildJobGraph(topology: Topology, defaultParallelism: number): JobGraph {
  const { vertices, edges } = Object(topology) as Topology;
  if (![vertices, edges].every((list) => Array.isArray(list)))
    throw new FlinkplanError('the topology needs a list of vertices and a list of edges');
  const groups = new Map<string, SlotSharingGroup>();
  const tasks = new Map<string, Task>();
  for (const { name, parallelism = defaultParallelism, slotSharingGroup = 'default' } of vertices) {
    if (tasks.has(name))
      throw new FlinkplanError(`the topology has two vertices named "${name}"; give each its own name`);
    if (!Number.isInteger(parallelism) || parallelism < 1 || parallelism > MAX_PARALLELISM) {
      throw new FlinkplanError(`vertex "${name}" has parallelism ${parallelism}; Flink allows 1 to ${MAX_PARALLELISM}`);
    }
    const group = groups.get(slotSharingGroup) ?? { index: groups.size, width: 0 };
    group.width = Math.max(group.width, parallelism);
    groups.set(slotSharingGroup, group);
    tasks.set(name, { parallelism, group, inputs: 0 });
  }

  const links = edges.map((edge): Link => {
    const fault = (text: string): FlinkplanError =>
      new FlinkplanError(`the edge from "${edge.from}" to "${edge.to}" ${text}`);
    const from = tasks.get(edge.from);
    const to = tasks.get(edge.to);
    if (!from || !to)
      throw fault(`names "${from ? edge.to : edge.from}", which is not among the vertices; add it or fix the name`);
    if (from === to) throw fault('ends where it starts; a Flink job has no such edge');
    if (!EXCHANGES.includes(edge.exchange)) throw fault(`has exchange "${edge.exchange}"; use ${EXCHANGES.join(', ')}`);
    if (edge.recordSize !== undefined && !parseLooseSize(edge.recordSize))
      throw fault("needs a record size with a unit, such as '8k'");
    to.inputs++;
    return { edge, from, to, pointwise: edge.exchange === 'forward' || edge.exchange === 'rescale' };
  });
  return { groups: [...groups.values()], links };
}

export function countSlots({ groups }: JobGraph): number {
  return groups.reduce((sum, group) => sum + group.width, 0);
}

/** Makes a line of vertices at the job's parallelism that are joined by `count` hash exchanges. */
export function linearTopology(count: number): Topology {
  const vertices = Array.from({ length: count + 1 }, (_, index) => ({
    name: index === 0 ? 'source' : `stage ${index}`,
  }));
  return {
    vertices,
    edges: vertices
      .slice(1)
      .map(({ name }, index) => ({ from: vertices[index]?.name ?? '', to: name, exchange: 'hash' })),
  };
}
