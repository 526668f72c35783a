import { FlinkplanError, networkBuffers } from '../../../src/sizing';
import { linearTopology } from '../../../src/sizing/network/topology';

const PER_CHANNEL = 'taskmanager.network.memory.buffers-per-channel';
const FLOATING = 'taskmanager.network.memory.floating-buffers-per-gate';
const OVERDRAFT = 'taskmanager.network.memory.max-overdraft-buffers-per-gate';
const CAP = 'taskmanager.network.memory.read-buffer.required-per-gate.max';

/** `'a4 hash b4'`: `a4` has parallelism 4, and `b4'` is in a second slot sharing group. */
function topologyOf(text) {
  const edges = text.split(', ').map((edge) => edge.split(' '));
  const names = [...new Set<string>(edges.flatMap(([from, , to]) => [from, to]))];
  return {
    vertices: names.map((name) => ({
      name,
      parallelism: parseInt(name.slice(1)),
      ...(name.endsWith("'") && { slotSharingGroup: 'second' }),
    })),
    edges: edges.map(([from, exchange, to]) => ({ from, exchange, to })),
  };
}

const job = { flinkVersion: '1.20', config: {}, topology: topologyOf('a4 hash b4'), taskManagers: 2, slots: 2 };

// Real Flink ran each with this many buffers, and failed with one fewer.
describe.each([
  ['a4 hash b4', 1, 4, {}, [20, 24, 24, 24]],
  ['a4 hash b4', 2, 2, {}, [18, 20, 20, 20]],
  ['a4 hash b4', 2, 2, { [PER_CHANNEL]: 0 }, [undefined, 12, 12, 20]],
  ['a4 hash b4', 2, 2, { [CAP]: 6 }, [undefined, 20, 18, 18]],
  ['a4 forward b4', 2, 2, {}, [4, 6, 6, 6]],
  ['a3 rescale b5', 1, 5, {}, [8, 13, 13, 13]],
  ['a4 hash c4, b4 broadcast c4', 2, 2, {}, [36, 40, 40, 40]],
  ["a2 forward b2'", 4, 1, {}, [2, 3, 3, 3]],
  ['a8 rebalance b8', 2, 6, {}, [78, 84, 84, 84]],
])('%s on %i TaskManagers of %i slots with %j', (text, taskManagers, slots, config, measured) => {
  const byVersion = ['1.9', '1.14', '1.20', '2.3'].map((version, index) => [version, measured[index]]);
  test.each(byVersion.filter(([, buffers]) => buffers))('on %s requires %i', (flinkVersion, buffers) => {
    const topology = topologyOf(text);
    expect(networkBuffers({ flinkVersion, config, topology, taskManagers, slots }).required).toBe(buffers);
  });
});

test('overdraft buffers count only in a version that has them', () => {
  const added = (flinkVersion) =>
    networkBuffers({ ...job, flinkVersion, config: { [OVERDRAFT]: 10 } }).recommended -
    networkBuffers({ ...job, flinkVersion, config: { [OVERDRAFT]: 0 } }).recommended;
  expect(['1.14', '1.20', '2.3'].map(added)).toEqual([0, 20, 0]);
});

test('what 1.11 may take for a moment is required, but not unavoidable', () => {
  expect(networkBuffers({ ...job, flinkVersion: '1.11' })).toMatchObject({ required: 24, unavoidable: 20 });
});

test('a vertex without a parallelism takes parallelism.default, or else all slots', () => {
  const channels = (config) => networkBuffers({ ...job, config, topology: linearTopology(1) }).edges[0].channels;
  expect([channels({ 'parallelism.default': 3 }), channels({})]).toEqual([9, 16]);
});

describe('refuses', () => {
  const [a, b] = [{ name: 'a' }, { name: 'b' }];
  const edge = { from: 'a', to: 'b', exchange: 'hash' };
  const shaped = (vertices, ...edges) => ({ topology: { vertices, edges } });

  test.each([
    ['a topology without lists', { topology: { vertices: [a] } }, 'needs a list of vertices and a list of edges'],
    ['no topology', { topology: undefined }, 'needs a list of vertices and a list of edges'],
    ['a name used twice', shaped([a, a]), 'two vertices named "a"'],
    ['an edge to nowhere', shaped([a], edge), 'names "b", which is not among the vertices'],
    ['an edge from nowhere', shaped([b], edge), 'names "a", which is not among the vertices'],
    ['an edge to its own start', shaped([a], { ...edge, to: 'a' }), 'ends where it starts'],
    ['an unknown exchange', shaped([a, b], { ...edge, exchange: 'keyBy' }), 'has exchange "keyBy"; use forward,'],
    ['a record size that is none', shaped([a, b], { ...edge, recordSize: 'big' }), 'record size with a unit'],
    ['parallelism 0', shaped([{ ...a, parallelism: 0 }]), '"a" has parallelism 0; Flink allows 1 to 32768'],
    ['parallelism 1.5', shaped([{ ...a, parallelism: 1.5 }]), 'has parallelism 1.5'],
    ['parallelism 32769', shaped([{ ...a, parallelism: 32_769 }]), 'has parallelism 32769'],
    ['too few slots for the groups', { topology: topologyOf("a4 hash b1'") }, 'needs 5 slots'],
    ['no slots', { slots: 0 }, 'slots is 0'],
    ['half a TaskManager', { taskManagers: 2.5 }, 'taskManagers is 2.5'],
    ['no buffers per channel on 1.9', { flinkVersion: '1.9', config: { [PER_CHANNEL]: 0 } }, PER_CHANNEL],
    ['no floating buffers', { config: { [FLOATING]: 0 } }, FLOATING],
    ['a count that is no number', { config: { [CAP]: 'many' } }, CAP],
  ])('%s', (_, change, message) => {
    expect(() => networkBuffers({ ...job, ...change })).toThrow(FlinkplanError);
    expect(() => networkBuffers({ ...job, ...change })).toThrow(message);
  });
});
