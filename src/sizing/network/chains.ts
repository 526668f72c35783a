import type { PlanNode } from './plan-document';

/** For each node, the first of the chain that Flink puts it in by default. */
export function findChainHeads(nodes: readonly PlanNode[]): Map<PlanNode, PlanNode> {
  const heads = new Map<PlanNode, PlanNode>();
  for (const node of nodes) {
    // A set, so that the walk ends even if the plan runs in a circle.
    const walked = new Set([node]);
    let head = node;
    for (const step of walked) {
      head = heads.get(step) ?? step;
      const previous = heads.has(step) ? undefined : findChainedPredecessor(step);
      if (previous) walked.add(previous);
    }
    for (const step of walked) heads.set(step, head);
  }
  return heads;
}

/** An operator joins its only input, if records go there one to one. */
function findChainedPredecessor({ isOperator, inputs, parallelism }: PlanNode): PlanNode | undefined {
  const [input] = inputs;
  const isOneToOne = input?.shipStrategy === 'FORWARD' && input.from.parallelism === parallelism;
  return isOperator && inputs.length === 1 && isOneToOne ? input.from : undefined;
}
