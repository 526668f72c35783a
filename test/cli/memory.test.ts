import { folderWith, SIZES } from '../support/check';
import { flinkplan } from '../support/cli';

const memory = (args, files = {}) =>
  flinkplan(['memory', '--flink-version', '1.18', ...args], { cwd: folderWith(files) });
/** What real Flink passes to processes of 1500m and 1100m. */
const TASK_MANAGER = '-Xmx417333241 -Xms417333241 -XX:MaxDirectMemorySize=244527924 -XX:MaxMetaspaceSize=268435456';
const JOB_MANAGER = '-Xmx549453824 -Xms549453824 -XX:MaxMetaspaceSize=268435456';

test('shows a bar, the setting that decided each pool, and the JVM flags, from flags alone', () => {
  const { status, stdout } = memory(['-D', 'taskmanager.memory.process.size=1500m']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^TaskManager: 1500 MiB\n {2}\[(?=.{64}\])F+H+f+n+m+s+o+\]$/m);
  expect(stdout).toMatch(/JVM overhead +192 MiB +13% +taskmanager.memory.jvm-overhead.min: 192 mb \(default\)/);
  expect(stdout).toContain(`JVM: ${TASK_MANAGER}\n\nJobManager: not sized`);
});

test('prints JSON, with flags over the file', () => {
  const flags = ['-Dtaskmanager.memory.process.size=1500m', '-Djobmanager.memory.process.size=1100m'];
  const { taskManager, jobManager } = JSON.parse(
    memory(['flink-conf.yaml', ...flags, '--format=json'], { 'flink-conf.yaml': SIZES }).stdout,
  );
  expect([taskManager.jvmArgs.join(' '), jobManager.jvmArgs.join(' ')]).toEqual([TASK_MANAGER, JOB_MANAGER]);
});

test('says why a process will not start, and what would', () => {
  expect(memory(['-Dtaskmanager.memory.process.size=2Gi'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('fix: set taskmanager.memory.process.size to 2048m'),
  });
});

test('goes by what Flink reads, and says where that is not what is written', () => {
  const { stdout, stderr } = memory(['flink-conf.yaml'], {
    'flink-conf.yaml': `${SIZES}taskmanager.memory.process.size:4g`,
  });
  expect(stdout).toContain('TaskManager: 1728 MiB');
  expect(stderr).toContain('flink-conf.yaml:3: Flink skips taskmanager.memory.process.size');
});

test.each([
  [[], 'give a conf file'],
  [['-D', '4g'], 'key=value'],
  [['config.yaml'], 'config.yaml:1: Flink cannot load'],
])('%j exits 2', (args, message) => {
  expect(memory(args, { 'config.yaml': 'a: b: c' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('a placeholder is asked for, and is no size that fails', () => {
  const files = { 'flink-conf.yaml': 'taskmanager.memory.process.size: ${TM}\n' };
  expect(memory(['flink-conf.yaml'], files)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('add -D taskmanager.memory.process.size='),
  });
  expect(memory(['flink-conf.yaml', '-Dtaskmanager.memory.process.size=2g'], files).status).toBe(0);
});

test('a misspelt size is named, in a file as after -D', () => {
  const files = { 'flink-conf.yaml': 'taskmanager.memory.proces.size: 2g\n' };
  for (const argument of ['flink-conf.yaml', '-Dtaskmanager.memory.proces.size=2g'])
    expect(memory([argument], files).stderr).toContain('did you mean taskmanager.memory.process.size?');
});

test('a target with containers makes a legacy heap size that of the container', () => {
  const { stdout } = memory(['-Dtaskmanager.heap.size=2g', '-Dexecution.target=yarn-session']);
  expect(stdout).toContain('TaskManager: 2048 MiB');
});

test('a cutoff without containers is pointed out', () => {
  const { stderr } = flinkplan(['memory', '--flink-version=1.9', '-Dcontainerized.heap-cutoff-ratio=0.3']);
  expect(stderr).toContain('pass --containerized');
});
