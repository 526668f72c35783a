import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FlinkplanError, topologyFromPlan } from '../../../src/sizing';
import { expectReadAsRun, FORMS } from './ran-graph';

const FOLDER = join(__dirname, '../../recorded/plans');
const recorded = (file) => JSON.parse(readFileSync(join(FOLDER, file), 'utf8'));
const operator = (id, type, from?, strategy = 'FORWARD') => ({
  id,
  type,
  parallelism: 2,
  ...(from && { predecessors: [{ id: from, ship_strategy: strategy }] }),
});

describe.each(readdirSync(FOLDER))('the recorded job %s', (file) => {
  test.each(FORMS)('%s is read as the job ran', (form) => {
    expectReadAsRun(file.split('-')[0], form, recorded(file));
  });
});

describe('a saved plan', () => {
  const { plans } = recorded('Chains-1.20.json');

  test.each([
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['indented lines that end in spaces', (text) => text.replace(/^.*$/gm, '  $&  ')],
  ])('reads the same with %s', (_, save) => {
    for (const form of FORMS) expect(topologyFromPlan(save(plans[form]))).toEqual(topologyFromPlan(plans[form]));
  });

  test('reads the same once parsed', () => {
    expect(topologyFromPlan(JSON.parse(plans.restJob))).toEqual(topologyFromPlan(plans.restJob));
  });

  test.each([
    ['cut short', plans.flinkInfo.slice(0, 400), 'is cut short'],
    ['in UTF-16', Buffer.from(plans.restPlan, 'utf16le').toString(), 'UTF-16'],
    ['of a batch job', plans.restPlan.replace('STREAMING', 'BATCH'), 'streaming jobs only'],
    ['that is an error from REST', '{"errors":["Job could not be found."]}', 'lists no nodes'],
    ['that is null', 'null', 'lists no nodes'],
    ['with an input from nowhere', { nodes: [operator(1, 'Map', 7)] }, 'node 7, which it does not list'],
    ['with an id twice', { nodes: [operator(1, 'a'), operator(1, 'b')] }, 'the same id'],
    ['whose inputs are no list', { nodes: [{ id: 'a', parallelism: 1, inputs: 3 }] }, 'not a list'],
  ])('is refused if it is one %s', (_, plan, why) => {
    expect(() => topologyFromPlan(plan)).toThrow(FlinkplanError);
    expect(() => topologyFromPlan(plan)).toThrow(why);
  });
});

test('vertices of one name are told apart, also from one that looks numbered', () => {
  const nodes = [operator(1, 'Map (2)'), operator(2, 'Map', 1, 'HASH'), operator(3, 'Map', 2, 'HASH')];
  expect(topologyFromPlan({ nodes }).edges).toEqual([
    { from: 'Map (2)', to: 'Map', exchange: 'hash' },
    { from: 'Map', to: 'Map (3)', exchange: 'hash' },
  ]);
});

test('a chain is found when its operators are numbered backwards', () => {
  const nodes = [operator(1, 'c', 2), operator(2, 'b', 3), operator(3, 'a')];
  expect(topologyFromPlan({ nodes })).toEqual({ vertices: [{ name: 'a', parallelism: 2 }], edges: [] });
});

test('without chaining every operator is a vertex', () => {
  const nodes = [operator(1, 'a'), operator(2, 'b', 1)];
  expect(topologyFromPlan({ nodes }, { chaining: false }).edges).toEqual([{ from: 'a', to: 'b', exchange: 'forward' }]);
});

test('a parallelism of -1 is left to the job', () => {
  expect(topologyFromPlan({ nodes: [{ id: 1, type: 'a', parallelism: -1 }] }).vertices).toStrictEqual([{ name: 'a' }]);
});
