import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIB } from '../../../src/flink/units';
import { jobManagerMemory, taskManagerMemory } from '../../../src/sizing';
import { ourAnswer } from '../../../tools/memory/our-answer';

const recorded = readFileSync(join(__dirname, '../../recorded/memory.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each([...new Set(recorded.map(({ flinkVersion }) => flinkVersion))])(
  'gives the answers recorded from Flink %s',
  (version) => {
    const cases = recorded.filter(({ flinkVersion }) => flinkVersion === version);
    expect(cases.map((each) => ({ ...each, answer: ourAnswer(each, each.answer) }))).toEqual(cases);
    expect(cases.some(({ answer }) => answer)).toBe(true);
  },
);

describe('published figures', () => {
  test('a 1.9 JobManager on YARN', () => {
    const config = { 'jobmanager.heap.size': '4096m', 'containerized.heap-cutoff-ratio': 0.1 };
    expect(jobManagerMemory({ flinkVersion: '1.9', config, containerized: true })).toMatchObject({
      pools: { heap: 3496 * MIB },
      jvmArgs: ['-Xms3496m', '-Xmx3496m'],
    });
  });

  test('a 1.11 JobManager with the direct memory limit', () => {
    const config = { 'jobmanager.memory.process.size': '1g', 'jobmanager.memory.enable-jvm-direct-memory-limit': true };
    expect(jobManagerMemory({ flinkVersion: '1.11', config }).jvmArgs).toEqual([
      '-Xmx469762048',
      '-Xms469762048',
      '-XX:MaxDirectMemorySize=134217728',
      '-XX:MaxMetaspaceSize=268435456',
    ]);
  });

  test('a 1.11 TaskManager', () => {
    const config = {
      'taskmanager.memory.process.size': '4196m',
      'taskmanager.memory.network.fraction': 0.3,
      'taskmanager.memory.network.max': 2147483648,
    };
    expect(taskManagerMemory({ flinkVersion: '1.11', config })).toMatchObject({
      pools: { network: 1107422127, managed: 1476562799 },
      jvmArgs: [
        '-Xmx973204290',
        '-Xms973204290',
        '-XX:MaxDirectMemorySize=1241639855',
        '-XX:MaxMetaspaceSize=268435456',
      ],
    });
  });

  test('a 1.10.0 TaskManager, whose metaspace was smaller', () => {
    const { pools } = taskManagerMemory({
      flinkVersion: '1.10.0',
      config: { 'taskmanager.memory.process.size': '1g' },
    });
    expect(Math.round(pools.managed / MIB)).toBe(294);
  });
});

test('a refusal shows its sum and names the keys in it', () => {
  expect(
    taskManagerMemory({
      flinkVersion: '1.20',
      config: { 'taskmanager.memory.flink.size': '1g', 'taskmanager.memory.managed.size': '900m' },
    }),
  ).toEqual({
    ok: false,
    reason:
      'framework heap 128 MiB + framework off-heap 128 MiB + managed 900 MiB + network 102.4 MiB = 1258.4 MiB is more than the 1024 MiB of Flink memory',
    keys: ['taskmanager.memory.flink.size', 'taskmanager.memory.managed.size'],
  });
});

test.each([
  {},
  { 'taskmanager.memory.process.size': '2Gi' },
  { 'taskmanager.memory.process.size': '2g', 'taskmanager.memory.managed.fraction': 'half' },
])('%j is refused, not thrown', (config) =>
  expect(taskManagerMemory({ flinkVersion: '1.20', config })).toMatchObject({ ok: false }),
);
