import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIB } from '../../src/flink/units';
import { invalidPropsOf, reviewOf, scratchFolder } from '../support/synth';

const planOf = (props) => reviewOf('FlinkYarn', props).plan;
const CUTOFF = 'containerized.heap-cutoff';
const NETWORK = 'taskmanager.network.memory';

// Measured on Flink 1.9.3 and Hadoop 3.3.6; the last row is also a published production launch.
test.each([
  ['1500m', {}, {}, 2048, 1303, 745],
  ['1500m', { scheduler: 'fair', incrementAllocation: '100m' }, {}, 1500, 810, 690],
  ['1400m', { minimumAllocation: '256m' }, {}, 1536, 842, 694],
  ['900m', {}, { [`${CUTOFF}-min`]: 384, [`${NETWORK}.min`]: '128mb' }, 1024, 512, 512],
  [
    '2500m',
    {},
    { 'taskmanager.memory.off-heap': true, [`${CUTOFF}-min`]: 300, [`${CUTOFF}-ratio`]: 0.2 },
    3072,
    952,
    2120,
  ],
  [
    '28086m',
    {},
    { [`${CUTOFF}-ratio`]: 0.15, [`${NETWORK}.fraction`]: 0.5, [`${NETWORK}.max`]: 3447483648 },
    28672,
    21084,
    7588,
  ],
])(
  'a 1.9 TaskManager of %s with %j and %j is sized from its container',
  (memory, cluster, config, container, heap, direct) => {
    const { taskManager } = planOf({ flinkVersion: '1.9', taskManager: { memory }, cluster, config });
    expect(taskManager.container).toBe(container * MIB);
    expect(taskManager.memory.jvmArgs).toEqual([`-Xms${heap}m`, `-Xmx${heap}m`, `-XX:MaxDirectMemorySize=${direct}m`]);
  },
);

test.each([
  ['1024m', 500],
  ['2048m', 1448],
])('a 1.10 JobManager of 1100m under a minimum of %s has %i MB of heap', (minimumAllocation, heap) => {
  expect(
    planOf({ flinkVersion: '1.10', jobManager: { memory: '1100m' }, cluster: { minimumAllocation } }).jobManager.memory
      .pools.heap,
  ).toBe(heap * MIB);
});

test.each([
  ['800m', 1100],
  ['1250m', 1300],
])('the fair scheduler makes %s a container of %i MB', (memory, container) => {
  expect(
    planOf({ jobManager: { memory }, cluster: { scheduler: 'fair', incrementAllocation: '100m' } }).jobManager
      .container,
  ).toBe(container * MIB);
});

describe('yarn-site.xml', () => {
  const site = (properties) =>
    `<?xml version="1.0"?>\n<!-- 集群 -->\n<configuration>\n${Object.entries(properties)
      .map(([name, value]) => `<property><name>${name}</name><value> ${value} </value></property>\n`)
      .join('')}</configuration>\n`;
  const clusterWith = (content) => {
    const siteFile = join(scratchFolder(), 'yarn-site.xml');
    writeFileSync(siteFile, content);
    return { siteFile };
  };
  const limitsIn = (content, cluster = {}) =>
    planOf({ cluster: { ...clusterWith(content), ...cluster } }).assumptions.yarnLimits;
  const text = site({
    'yarn.resourcemanager.scheduler.class':
      'org.apache.hadoop.yarn.server.resourcemanager.scheduler.fair.FairScheduler',
    'yarn.nodemanager.resource.memory-mb': 16384,
    'yarn.scheduler.maximum-allocation-mb': '${yarn.nodemanager.resource.memory-mb}',
    'yarn.scheduler.maximum-allocation-vcores': 8,
  });

  test.each([
    ['UTF-8', text],
    ['CRLF and a mark', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('is read in %s', (_, content) => {
    expect(limitsIn(content)).toMatchObject({
      scheduler: 'fair',
      maximum: 16384 * MIB,
      maximumVcores: 8,
      minimum: 1024 * MIB,
    });
  });

  test('gives way to props', () => {
    expect(limitsIn(text, { maximumVcores: 2 }).maximumVcores).toBe(2);
  });

  test.each([
    [text.slice(0, 200), /not XML: line \d/],
    ['<project/>', 'has no <configuration>'],
    [site({ 'yarn.scheduler.maximum-allocation-mb': '8g' }), 'not a whole number'],
  ])('with a fault is refused by its cause', (content, message) => {
    expect(invalidPropsOf('FlinkYarn', { cluster: clusterWith(content) }).join()).toMatch(message);
  });
});
