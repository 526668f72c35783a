import { topologyFromPlan } from '../../../src/sizing/network/plan-json';

export const FORMS = ['getExecutionPlan', 'flinkInfo', 'restPlan', 'restJob'];

/** Flink names a vertex after its whole chain, in a way that differs by form; the first operator tells it apart. */
const head = (name) => name.split(' -> ')[0];

const groupsOf = (vertices, groupOf) =>
  [...new Set(vertices.map(groupOf))]
    .map((group) => vertices.filter((vertex) => groupOf(vertex) === group).map(({ name }) => head(name)))
    .map((names) => names.sort().join(', '))
    .sort();

function outline(vertices, edges, exchangeOf) {
  return {
    vertices: vertices.map(({ name, parallelism }) => `${head(name)} x${parallelism}`).sort(),
    edges: edges.map((edge) => `${head(edge.from)} ${exchangeOf(edge)} ${head(edge.to)}`).sort(),
  };
}

function exchangeRun({ partitioner, pattern }) {
  const hasOwnName = pattern === 'POINTWISE' || ['REBALANCE', 'BROADCAST'].includes(partitioner);
  return hasOwnName ? partitioner.toLowerCase() : 'hash';
}

/** Checks one form of a job's plan against the job graph that Flink ran. */
export function expectReadAsRun(job, form, { plans, ran }) {
  const { vertices, edges } = topologyFromPlan(plans[form], { chaining: job !== 'Unchained' });
  const read = outline(vertices, edges, ({ exchange }) => exchange);
  const run = outline(ran.vertices, ran.edges, exchangeRun);

  if (job === 'HiddenBreaks' && !form.startsWith('rest')) {
    // A known limit: operators do not show where the job's code ends a chain.
    expect(run.vertices).toHaveLength(3);
    expect(read).toEqual({ vertices: ['Source: logs x2'], edges: [] });
    return;
  }
  expect(read).toEqual(run);
  const tellsGroups = plans[form].includes('slotSharingGroupId');
  expect(groupsOf(vertices, ({ slotSharingGroup }) => slotSharingGroup)).toEqual(
    groupsOf(ran.vertices, ({ group }) => (tellsGroups ? group : 'unknown')),
  );
}
