import fc from 'fast-check';
import { networkBuffers } from '../../../src/sizing';
import { parseSizingInput } from '../../../src/sizing/common/input';
import { maxBuffersOnTaskManager } from '../../../src/sizing/network/link-need';
import { createPoolModel } from '../../../src/sizing/network/pools';
import { buildJobGraph, countSlots } from '../../../src/sizing/network/topology';
import { jobs } from '../../../tools/network/random-jobs';

const anyJob = fc.oneof(
  ...['1.9.3', '1.11.4', '1.14.6', '1.20.5', '2.3.0'].flatMap((version) => [
    { weight: 6, arbitrary: jobs(version, 'anywhere') },
    { weight: 1, arbitrary: jobs(version, 'one TaskManager') },
    { weight: 1, arbitrary: jobs(version, 'all slots alike') },
  ]),
);
const RUNS = { seed: 1, numRuns: 1000 };
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const totals = ({ required, recommended, unavoidable }) => ({ required, recommended, unavoidable });

/** Every count of slots per group that one TaskManager can hold. */
function placements(graph, { slots, taskManagers }) {
  return graph.groups
    .reduce(
      (partial, { width }) => partial.flatMap((held) => [...Array(width + 1).keys()].map((more) => [...held, more])),
      [[]],
    )
    .filter((held) => sum(held) <= slots && countSlots(graph) - sum(held) <= (taskManagers - 1) * slots);
}

test('the search finds the worst of all placements', () => {
  fc.assert(
    fc.property(anyJob, (job) => {
      const [graph, model] = [buildJobGraph(job.topology, 1), createPoolModel(parseSizingInput(job))];
      const needs = placements(graph, job).map((held) =>
        graph.links.map((link) =>
          maxBuffersOnTaskManager(model, link, held[link.from.group.index], held[link.to.group.index]),
        ),
      );
      const worst = (measure) => Math.max(...needs.map((links) => sum(links.map((need) => need[measure]))));
      expect(networkBuffers(job)).toMatchObject({ required: worst('minimum'), recommended: worst('full') });
    }),
    RUNS,
  );
});

test('unavoidable <= required <= recommended, and the edges add up to the last two', () => {
  fc.assert(
    fc.property(anyJob, (job) => {
      const { unavoidable, required, recommended, edges } = networkBuffers(job);
      expect(unavoidable).toBeGreaterThan(0);
      expect(unavoidable).toBeLessThanOrEqual(required);
      expect(required).toBeLessThanOrEqual(recommended);
      expect(sum(edges.map((edge) => edge.required))).toBe(required);
      expect(sum(edges.map((edge) => edge.recommended))).toBe(recommended);
    }),
    RUNS,
  );
});

test('the order of vertices and edges does not matter', () => {
  fc.assert(
    fc.property(anyJob, fc.gen(), (job, draw) => {
      const shuffled = (list) => draw(fc.shuffledSubarray, list, { minLength: list.length });
      const topology = { vertices: shuffled(job.topology.vertices), edges: shuffled(job.topology.edges) };
      expect(totals(networkBuffers({ ...job, topology }))).toEqual(totals(networkBuffers(job)));
    }),
    RUNS,
  );
});
