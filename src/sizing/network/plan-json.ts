import { findChainHeads } from './chains';
import { readPlan, type PlanNode } from './plan-document';
import type { Exchange, Topology } from './topology';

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
 * by default: they do not show `startNewChain()`, or a chain that ends at another slot sharing group. Only
 * `/jobs/<id>` tells the groups, and not in every version.
 */
export function topologyFromPlan(plan: string | object, { chaining = true }: PlanOptions = {}): Topology {
  const nodes = readPlan(plan);
  const heads = findChainHeads(chaining ? nodes : []);
  const chainHead = (node: PlanNode): PlanNode => heads.get(node) ?? node;
  const names = assignUniqueNames(nodes.filter((node) => chainHead(node) === node));

  return {
    vertices: [...names].map(([{ parallelism, slotSharingGroup }, name]) => ({
      name,
      ...(parallelism !== undefined && { parallelism }),
      ...(slotSharingGroup !== undefined && { slotSharingGroup }),
    })),
    edges: [...names].flatMap(([{ inputs }, to]) =>
      inputs.map(({ from, shipStrategy }) => ({
        from: names.get(chainHead(from)) ?? from.name,
        to,
        exchange: parseShipStrategy(shipStrategy),
      })),
    ),
  };
}

/** Shuffle, global and custom partitioning connect all to all, as hash does. */
function parseShipStrategy(shipStrategy: string): Exchange {
  return EXCHANGES[/^[A-Z]*/.exec(shipStrategy)?.[0] ?? ''] ?? 'hash';
}

/** Operators often share a name, such as "Map". */
function assignUniqueNames(nodes: readonly PlanNode[]): Map<PlanNode, string> {
  const taken = new Set<string>();
  return new Map(
    nodes.map((node) => {
      let name = node.name;
      for (let count = 2; taken.has(name); count++) name = `${node.name} (${count})`;
      taken.add(name);
      return [node, name];
    }),
  );
}
