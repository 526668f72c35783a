import { FlinkplanError } from '../../flink/error';
import type { Edge, Exchange, Topology, Vertex } from './topology';

/** A vertex of a running job's plan, or an operator of a stream graph. */
interface PlanNode {
  readonly id: string | number;
  readonly parallelism: number;
  readonly description?: string;
  readonly inputs?: readonly PlanInput[];
  readonly type?: string;
  readonly pact?: string;
  readonly predecessors?: readonly PlanInput[];
}

interface PlanInput {
  readonly id: string | number;
  readonly ship_strategy?: string;
}

interface PlanDocument {
  readonly nodes?: unknown;
  readonly plan?: PlanDocument;
  /** In the answer to `/jobs/<id>`, which holds the plan too. */
  readonly vertices?: readonly { readonly id: string; readonly name?: string; readonly slotSharingGroupId?: string }[];
}

export interface PlanOptions {
  /**
   * Set it to false for a job that runs with operator chaining off. It matters only to a plan of operators.
   * @defaultValue true
   */
  readonly chaining?: boolean;
}

const EXCHANGES: Readonly<Record<string, Exchange>> = {
  FORWARD: 'forward',
  RESCALE: 'rescale',
  REBALANCE: 'rebalance',
  BROADCAST: 'broadcast',
};

/**
 * A topology from Flink's own plan, as text or parsed: the answer to REST `/jobs/<id>` or `/jobs/<id>/plan`, or the
 * output of `flink info` or `getExecutionPlan()`. The last two list operators, which are chained here as Flink would
 * by default. Only `/jobs/<id>` tells slot sharing groups.
 */
export function topologyFromPlan(plan: string | object, { chaining = true }: PlanOptions = {}): Topology {
  const document = (typeof plan === 'string' ? parse(plan) : plan) as PlanDocument | null;
  const listed = (document?.plan ?? document)?.nodes;
  if (!Array.isArray(listed) || listed.length === 0 || !listed.every(isNode))
    throw notAPlan('it lists no nodes with an id and a parallelism');
  const nodes = new Map(listed.map((node) => [node.id, node]));
  const source = ({ id }: PlanInput): PlanNode =>
    nodes.get(id) ?? raise(notAPlan(`an input comes from node ${id}, which it does not list`));

  // An operator joins the vertex of its only input, if records go there one to one.
  const heads = new Map<PlanNode, PlanNode>();
  const headOf = (node: PlanNode): PlanNode => heads.get(node) ?? node;
  const ordered = listed.toSorted((a, b) =>
    typeof a.id === 'number' ? a.id - Number(b.id) : a.id < String(b.id) ? -1 : 1,
  );
  const isChained = (node: PlanNode): boolean => {
    const [input, ...others] = node.predecessors ?? [];
    return (
      chaining &&
      input?.ship_strategy === 'FORWARD' &&
      others.length === 0 &&
      source(input).parallelism === node.parallelism
    );
  };
  for (const node of ordered) {
    let head = node;
    for (let steps = 0; isChained(head) && !heads.has(head) && steps < nodes.size; steps++)
      head = source(head.predecessors?.[0] ?? head);
    heads.set(node, headOf(head));
  }

  const details = new Map(document?.vertices?.map((vertex) => [vertex.id, vertex]));
  const names = new Map<PlanNode, string>();
  const taken = new Map<string, number>();
  const vertices = ordered
    .filter((node) => headOf(node) === node)
    .map((node): Vertex => {
      const { name = labelOf(node), slotSharingGroupId } = details.get(String(node.id)) ?? {};
      taken.set(name, (taken.get(name) ?? 0) + 1);
      const unique = taken.get(name) === 1 ? name : `${name} (${taken.get(name) ?? ''})`;
      names.set(node, unique);
      // A parallelism of -1 is left to the cluster.
      return {
        name: unique,
        ...(node.parallelism > 0 && { parallelism: node.parallelism }),
        ...(slotSharingGroupId && { slotSharingGroup: slotSharingGroupId }),
      };
    });
  const edges = [...names].flatMap(([node, to]) =>
    (node.inputs ?? node.predecessors ?? []).map((input): Edge => ({
      from: names.get(headOf(source(input))) ?? '',
      to,
      // Shuffle, global and custom partitioning connect all to all, as hash does.
      exchange: EXCHANGES[/^[A-Z]*/.exec(input.ship_strategy ?? 'FORWARD')?.[0] ?? ''] ?? 'hash',
    })),
  );
  return { vertices, edges };
}

/** `flink info` prints the JSON between two rules, after whatever the job's `main` prints. */
function parse(text: string): unknown {
  const plan = /^-+ Execution Plan -+$([^]*?)^-{20,}\r?$/m.exec(text.replaceAll('\r', ''))?.[1] ?? text;
  try {
    return JSON.parse(plan.trim());
  } catch {
    throw notAPlan('it is not JSON, or is cut short');
  }
}

function isNode(node: unknown): node is PlanNode {
  const { id, parallelism } = Object(node) as Partial<PlanNode>;
  return id !== undefined && typeof parallelism === 'number';
}

function labelOf(node: PlanNode): string {
  const [first = ''] = (node.type ?? node.description ?? String(node.id)).split(/<br\/>| -&gt; /);
  return first.trim().slice(0, 60);
}

function notAPlan(why: string): FlinkplanError {
  return new FlinkplanError(
    `this is not a Flink plan: ${why}. Save the answer to REST /jobs/<id>, or the output of "flink info"`,
  );
}

function raise(error: Error): never {
  throw error;
}
