import fc from 'fast-check';
import type { NetworkInput } from '../../src/sizing/network/buffers';
import type { Edge, Exchange, Topology, Vertex } from '../../src/sizing/network/topology';
import { SEGMENT_SIZE } from './start-jobs';

/** How a job sits on its cluster. Only `anywhere` leaves Flink a choice that changes the need. */
export type Layout = 'one TaskManager' | 'all slots alike' | 'anywhere';

export interface RandomJob {
  readonly job: NetworkInput;
  readonly layout: Layout;
}

const LAYOUTS: readonly Layout[] = ['anywhere', 'one TaskManager', 'anywhere', 'all slots alike'];
const ALL_TO_ALL: readonly Exchange[] = ['hash', 'rebalance', 'broadcast'];

const whole = (min: number, max: number): fc.Arbitrary<number> => fc.noBias(fc.integer({ min, max }));
const oneOf = <T>(...values: T[]): fc.Arbitrary<T> => fc.noBias(fc.constantFrom(...values));

/** Jobs that are small enough for a MiniCluster, with the layouts taking turns. */
export function sampleJobs(flinkVersion: string, count: number, seed: number): RandomJob[] {
  return Array.from({ length: count }, (_, index) => LAYOUTS[index % LAYOUTS.length] ?? 'anywhere').flatMap(
    (layout, index) =>
      fc
        .sample(jobs(flinkVersion, layout), { numRuns: 1, seed: seed * 100_000 + index })
        .map((job) => ({ job, layout })),
  );
}

export function jobs(flinkVersion: string, layout: Layout): fc.Arbitrary<NetworkInput> {
  return fc.tuple(configs(flinkVersion), fc.gen()).map(([config, draw]) => {
    const pick: Dice = (min, max) => draw(whole, min, max);
    if (layout === 'all slots alike') {
      const [slots, taskManagers] = [pick(1, 3), pick(2, 3)];
      const vertices = namesOf(pick(2, 4)).map((name) => ({ name, parallelism: slots * taskManagers }));
      return { flinkVersion, config, slots, taskManagers, topology: connect(vertices, pick, false) };
    }
    const groups = pick(1, 3);
    const common = pick(1, 5);
    const vertices = namesOf(pick(2, 5)).map((name) => ({
      name,
      // Equal parallelisms must be frequent, as only they can have a forward edge.
      parallelism: pick(0, 1) ? common : pick(1, 6),
      slotSharingGroup: `group ${pick(1, groups)}`,
    }));
    const widths = new Map<string, number>();
    for (const { slotSharingGroup: group, parallelism } of vertices) {
      widths.set(group, Math.max(widths.get(group) ?? 0, parallelism));
    }
    const needed = [...widths.values()].reduce((sum, width) => sum + width);
    const taskManagers = layout === 'one TaskManager' ? 1 : pick(2, 4);
    const slots = Math.ceil(needed / taskManagers) + Math.max(0, pick(-2, 2));
    return { flinkVersion, config, slots, taskManagers, topology: connect(vertices, pick, true) };
  });
}

type Dice = (min: number, max: number) => number;

function namesOf(count: number): string[] {
  return ['a', 'b', 'c', 'd', 'e'].slice(0, count);
}

/** Beside another input, a pointwise edge may or may not stay on its TaskManager. */
function connect(vertices: readonly Vertex[], pick: Dice, mixesPointwise: boolean): Topology {
  const hasTwoSources = vertices.length > 2 && pick(0, 2) === 0;
  const edges = vertices.flatMap((to, index): Edge[] => {
    if (index < (hasTwoSources ? 2 : 1)) return [];
    const chosen = hasTwoSources && index === 2 ? [0, 1] : [index - 1, pick(0, index - 1)].slice(pick(0, 1));
    const producers = vertices.filter((_, position) => chosen.includes(position));
    return producers.map((from) => {
      const pointwise: Exchange[] = from.parallelism === to.parallelism ? ['forward', 'rescale'] : ['rescale'];
      const exchanges = mixesPointwise || producers.length === 1 ? [...ALL_TO_ALL, ...pointwise] : ALL_TO_ALL;
      return { from: from.name, to: to.name, exchange: exchanges[pick(0, exchanges.length - 1)] ?? 'hash' };
    });
  });
  return { vertices, edges };
}

/** Keys are set whether the version knows them or not: ignoring one is part of what is checked. */
function configs(flinkVersion: string): fc.Arbitrary<NetworkInput['config']> {
  const sometimes = <T>(values: fc.Arbitrary<T>): fc.Arbitrary<T | undefined> =>
    fc.tuple(whole(1, 5), values).map(([roll, value]) => (roll <= 2 ? value : undefined));
  const refusesZero = /^1\.(9|1[0-3])\./.test(flinkVersion);
  return fc
    .record({
      'taskmanager.network.memory.buffers-per-channel': sometimes(oneOf(refusesZero ? 1 : 0, 1, 3, 4)),
      'taskmanager.network.memory.floating-buffers-per-gate': sometimes(oneOf(1, 2, 5, 16)),
      'taskmanager.network.memory.max-overdraft-buffers-per-gate': sometimes(oneOf(0, 2, 10)),
      'taskmanager.network.memory.read-buffer.required-per-gate.max': sometimes(whole(1, 10)),
      [SEGMENT_SIZE]: sometimes(oneOf('4kb', '16kb', '64kb')),
    })
    .map((config) =>
      Object.fromEntries(Object.entries(config).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]]))),
    );
}
