import { App, Chart, Size } from 'cdk8s';
import { FlinkApp, FlinkNative, FlinkplanError, FlinkStandalone, FlinkYarn } from '../../src';
import { capturingStderr, filesIn, findingsOf, invalidPropsOf, scratchFolder } from '../support/synth';

test.each([
  [{ taskmanager: {} }, 'taskmanager is not a prop; did you mean taskManager?'],
  [{ queue: 'etl' }, 'queue is not a prop; remove it; there are flinkVersion,'],
  [{ flinkVersion: 1.2 }, "flinkVersion must be a string such as '1.20'"],
  [{ flinkVersion: undefined }, 'flinkVersion is missing'],
  [
    { taskManager: { memory: 4096 } },
    "taskManager.memory must be a size with a unit (such as '4g' or '512Mi', up to 64 TiB) or an object, not 4096",
  ],
  [{ taskManager: { memory: '4096' } }, 'taskManager.memory must be a size with a unit'],
  [
    { taskManager: { memory: { taskheap: '1g' } } },
    'taskManager.memory.taskheap is not a prop; did you mean taskHeap?',
  ],
  [
    { taskManager: { memory: { network: { fraction: 2 } } } },
    'taskManager.memory.network.fraction must be a number from 0 to 1, not 2',
  ],
  [{ taskManager: { slots: 1.5 } }, 'taskManager.slots must be a whole number from 1, not 1.5'],
  [{ taskManager: { cpu: NaN } }, 'taskManager.cpu must be a number above 0, not NaN'],
  [{ taskManager: null }, 'taskManager must be an object, not null'],
  [{ job: { jar: '/j.jar', args: '--x 1' } }, 'job.args must be an array'],
  [{ job: { jar: '/j.jar', args: ['--port', 80] } }, 'job.args[1] must be a string, not this number'],
  [
    {
      job: {
        jar: '/j.jar',
        topology: { vertices: [{ name: 'a' }], edges: [{ from: 'a', to: 'a', exchange: 'keyBy' }] },
      },
    },
    "job.topology.edges[0].exchange must be 'forward',",
  ],
  [
    {
      job: {
        jar: '/j.jar',
        topology: { vertices: [{ name: 'a' }], edges: [{ from: 'a', to: 'b', exchange: 'hash' }] },
      },
    },
    'names "b", which is not among the vertices',
  ],
  [
    { highAvailability: { type: 'zk' } },
    "highAvailability must be an object whose type is 'kubernetes' or 'zookeeper'",
  ],
  [{ highAvailability: { type: 'zookeeper' } }, 'highAvailability.quorum is missing'],
  [{ config: { 'a b': 1 } }, '"a b" in config must be a Flink key'],
  [{ config: { state: { backend: 'rocksdb' } } }, 'config.state must be a string, a number or true or false'],
  [{ pod: { labels: { team: 'stream ops' } } }, 'pod.labels.team must be up to 63'],
  [{ pod: { template: 'missing.yaml' } }, 'pod.template names missing.yaml, which does not exist'],
  [{ pod: { template: { containers: [] } } }, 'a pod has only metadata and spec'],
])('%j is refused by name, in one sentence', (props, message) => {
  expect(invalidPropsOf('FlinkStandalone', props)).toEqual([expect.stringContaining(message)]);
});

test('every wrong prop is named at once, with the place in the app, and nothing is written', () => {
  const outdir = scratchFolder();
  const app = new FlinkApp({ outdir });
  new FlinkYarn(app, 'billing', { flinkVersion: '1.20', queu: 'etl', priority: -1 });
  const stderr = capturingStderr(() => expect(() => app.synth()).toThrow(FlinkplanError));
  expect(stderr).toMatch(/billing: queu \(test.targets.validate-props\.test\.ts:\d+\)[^]*billing: priority /);
  expect(filesIn(outdir)).toEqual({});
});

test.each([
  [{ security: { tls: { internal: { keyStore: '/k', password: { env: '1st' } } } } }, 'password.env must be'],
  [{ job: { jarr: '/j.jar' } }, 'job.jarr is not a prop; did you mean jar?'],
  [{ job: { jar: '' } }, 'job.jar must be'],
])('%j is one mistake, and so one finding', (props, message) => {
  expect(invalidPropsOf('FlinkYarn', props)).toEqual([expect.stringContaining(message)]);
});

test('an entry that is undefined counts as left out', () => {
  const props = {
    env: { A: undefined },
    secretConfig: { 's3.secret-key': undefined },
    metrics: { reporters: [{ type: 'prometheus' }], alerts: { labels: { team: undefined } } },
  };
  expect(findingsOf('FlinkStandalone', props)).toEqual([]);
});

test('a size is no duration', () => {
  const props = { state: { checkpoints: { interval: Size.gibibytes(1) } } };
  expect(invalidPropsOf('FlinkYarn', props)).toEqual([expect.stringContaining('interval must be a duration')]);
});

test.each([
  { taskManager: { jvmOptions: ['-Da=b -Djavax.net.ssl.trustStorePassword=hunter2'] } },
  { job: { jar: '/j.jar', args: '--pw hunter2' } },
  { metrics: { reporters: [{ type: 'influxdb', url: 'http://influx', database: 'a', login: 'flink:hunter2' }] } },
  { extraJars: ['s3://me:hunter2@bucket/a.jar'] },
])('the secret in the invalid %j is not shown', (props) => {
  const findings = invalidPropsOf('FlinkStandalone', props);
  expect(findings).toHaveLength(1);
  expect(findings[0]).not.toContain('hunter2');
});

test('an invalid prop cannot be suppressed', () => {
  const props = { priority: -1, suppress: [{ rule: 'invalid-prop', reason: 'it is fine' }] };
  expect(findingsOf('FlinkYarn', props)).toMatchObject([{ rule: 'invalid-prop', severity: 'error' }]);
});

test('a secret in the place of its reference is not shown', () => {
  const findings = invalidPropsOf('FlinkYarn', {
    security: { tls: { internal: { keyStore: '/k', password: 'hunter2' } } },
  });
  expect(findings).toEqual([expect.stringContaining('password must be { secret, key } or { env }, not this string')]);
  expect(findings.join()).not.toContain('hunter2');
});

test('what needs side files or a chart says so', () => {
  const props = { flinkVersion: '1.20' };
  expect(() => new FlinkYarn(new App(), 'a', props)).toThrow('use new FlinkApp()');
  expect(() => new FlinkNative(new Chart(new App(), 'c'), 'a', { ...props, submit: 'script' })).toThrow(
    'use new FlinkApp()',
  );
  expect(() => new FlinkStandalone(new FlinkApp(), 'a', props)).toThrow("new Chart(app, 'a')");
});

test('props that are no object are a finding too', () => {
  const app = new FlinkApp({ outdir: scratchFolder() });
  new FlinkYarn(app, 'a', undefined);
  capturingStderr(() => expect(() => app.synth()).toThrow('the props must be an object'));
});
