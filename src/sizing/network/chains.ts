import type { PlanNode } from './plan-document';

/** Maps each operator to the first operator of the chain that Flink would put it in. */
export function findChainHeads(nodes: readonly PlanNode[]): Map<PlanNode, PlanNode> {
  const heads = new Map<PlanNode, PlanNode>();
  for (const node of nodes) {
    // The loop below also visits the nodes that it adds to this set. A set holds each node only once, so the loop ends
    // even if the plan has a cycle.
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

/**
 * Returns the operator to which Flink chains this operator, or `undefined` if there is none. Flink chains an operator
 * that has exactly one input, if the input is a forward edge from an operator with the same parallelism.
 */
function findChainedPredecessor({ isOperator, inputs, parallelism }: PlanNode): PlanNode | undefined {
  const [input] = inputs;
  const isOneToOne = input?.shipStrategy === 'FORWARD' && input.from.parallelism === parallelism;
  return isOperator && inputs.length === 1 && isOneToOne ? input.from : undefined;
}
