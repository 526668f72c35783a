// Resources and images other than a FlinkDeployment and the official image.
import { stringify } from 'yaml';
import { check, faultsIn, SIZES } from '../support/check';
import { checkRepository } from '../support/repository';

const rulesOf = async (data, version = undefined) =>
  (await faultsIn({ 'a.yaml': stringify(data) }, version)).map((fault) => fault.replace(/^\d+ /, ''));

describe('a FlinkStateSnapshot', () => {
  const jobReference = { kind: 'FlinkDeployment', name: 'orders' };
  test.each([
    [{ jobReference, savepoint: {} }, []],
    [{ jobReference, checkpoint: {} }, []],
    [{ savepoint: { alreadyExists: true, path: 's3://a/b' } }, []],
    [{ jobReference, savepoint: null }, ['error operator-invalid-spec']],
    [{ jobReference, savepoint: {}, checkpoint: {} }, ['error operator-invalid-spec']],
    [{ jobReference, savepoint: { formatType: 'native' } }, ['error operator-invalid-spec']],
    [{ jobReference, savepoint: { directory: 's3://a' } }, ['error operator-field-unknown']],
  ])('with %j gives %j', async (spec, expected) => {
    const resource = { apiVersion: 'flink.apache.org/v1beta1', kind: 'FlinkStateSnapshot', spec };
    expect(await rulesOf(resource)).toEqual(expected);
  });
});

describe("Spotify's operator", () => {
  const cluster = (spec) => ({ apiVersion: 'flinkoperator.k8s.io/v1beta1', kind: 'FlinkCluster', spec });
  const taskManager = { resources: { limits: { memory: '2560Mi' } } };

  test.each([
    [{ taskManager }, '2g'],
    [{ taskManager: { ...taskManager, memoryProcessRatio: 40 } }, '1g'],
    [{ taskManager, flinkProperties: { 'taskmanager.memory.process.size': '3g' } }, '3g'],
  ])('gives %j a process of %s', async (spec, size) => {
    const { plans } = await check({ 'a.yaml': stringify(cluster({ flinkVersion: '1.18', ...spec })) });
    expect(plans[0].taskManager.memory.totalProcess).toBe(parseInt(size) * 2 ** 30);
  });

  test('has its job checked', async () => {
    expect(await rulesOf(cluster({ job: { jarFile: 'a.jar', className: 'a/B.java' } }))).toEqual([
      'warning main-class-is-a-file',
    ]);
  });
});

test("Ververica's Deployment has its version and its job, and is not taken for a workload", async () => {
  const spec = {
    artifact: { kind: 'JAR', flinkVersion: '1.13', jarUri: 'https://example.com/a.py' },
    resources: { taskmanager: { memory: '1G' } },
    flinkConfiguration: { 'state.backend.type': 'rocksdb', 'state.backend.gemini.snapshot.close.file': 'true' },
  };
  expect((await rulesOf({ kind: 'Deployment', spec: { template: { spec } } })).sort()).toEqual([
    'error key-not-yet-available',
    'warning job-jar-not-a-jar',
  ]);
});

test.each([
  ['a list', ['FLINK_CFG_TASKMANAGER_NUMBER_OF_TASK_SLOTS=two']],
  ['a map', { FLINK_CONF_YAML_taskmanager_numberOfTaskSlots: 'two' }],
  ['a list of maps', [{ name: 'FLINK_CFG_REST_PORT', value: 'two' }]],
])('a variable for a key, in %s, has its value checked', async (_, environment) => {
  expect(await rulesOf({ container: { environment } }, '1.18')).toEqual(['error invalid-value']);
});

describe('a container whose command names no role', () => {
  test.each([
    ['flink-taskmanager-2', { image: 'example/flink-job' }, ['taskManager']],
    ['a', { image: 'example/flink-master:1.14.5' }, ['jobManager']],
    ['jobmanager', { build: '.', command: './start.sh' }, ['jobManager']],
    ['wait-for-jobmanager', { image: 'example/flink-job' }, []],
    ['jobmanager', { image: 'example/other' }, []],
    ['flink-job-manager', { image: 'flink:1.18', command: 'flink list' }, []],
    ['jobmanager', { ports: ['1:1'] }, []],
  ])('with the name %s and %j is taken for %j', async (name, service, roles) => {
    const { plans } = await check({ 'compose.yaml': stringify({ services: { [name]: service } }) });
    expect(plans.map((plan) => (plan.jobManager ? 'jobManager' : 'taskManager'))).toEqual(roles);
  });

  test('gets no error for sizes that its image may change', async () => {
    const environment = { FLINK_PROPERTIES: 'taskmanager.memory.process.size: 500m' };
    expect(await rulesOf({ services: { taskmanager: { image: 'example/flink-job', environment } } }, '1.18')).toEqual([
      'warning memory-does-not-fit',
    ]);
  });
});

test('the first format of Compose has its services at the top', async () => {
  const text = 'worker:\n  image: flink:1.18\n  command: taskmanager -Dheartbeat.timout=1\n';
  expect(await faultsIn({ 'docker-compose.yml': text })).toEqual(['3 error unknown-key']);
});

test('a fault in a backup is only advice, and one that does not parse is named', () => {
  const { status, findings, unchecked } = checkRepository(
    { 'config.yaml.bak': `${SIZES}heartbeat.timout: 1\n`, 'compose.yaml.old': 'services:\n  a: { image: flink\n' },
    '--flink-version',
    '1.20',
  );
  expect({ status, findings, unchecked }).toMatchObject({
    status: 0,
    findings: [{ rule: 'unknown-key', severity: 'info' }],
    unchecked: [{ file: 'compose.yaml.old' }],
  });
});

describe('keys in a file that no reader understands', () => {
  test.each([
    [
      'a.jsonnet',
      "{ conf: {\n  'parallelism.default': slots,\n  'heartbeat.timeout': 'soon',\n} }\n",
      ['3 warning invalid-value'],
    ],
    ['job.properties', 'parallelism.default=2\nheartbeat.timout=10 s\ntable.name=orders\n', ['2 warning unknown-key']],
    ['job.properties', 'heartbeat.timeout = 10 s\n# heartbeat.timout=1\nparallelism.default=${P}\n', []],
    ['a.nix', '{ "parallelism.default" = "2" + suffix; "heartbeat.timeout" = 5 * second; }\n', []],
  ])('are checked one by one in %s, and give no error', async (name, text, expected) => {
    expect(await faultsIn({ [name]: text }, '1.20')).toEqual(expected);
    const { findings, unchecked } = await check({ [name]: text }, '1.20');
    expect({ rules: findings.map(({ rule }) => rule), unchecked }).toEqual({
      rules: expect.arrayContaining(['read-loosely']),
      unchecked: [],
    });
  });

  test('leave it unchecked if it also has a call', async () => {
    const { unchecked } = await check({ 'a.toml': 'run = "flink run -Dparallelism.default=2 a.jar"\n' });
    expect(unchecked).toHaveLength(1);
  });
});

test("EMR's own keys, and its way of naming a Python script, are no faults", async () => {
  const spec = {
    flinkVersion: 'v1_20',
    emrReleaseLabel: 'emr-7.7.0-flink-latest',
    flinkConfiguration: { 'cluster.taskmanager.graceful-decommission.enabled': 'true' },
    job: { jarURI: 's3://a/b.py', entryClass: 'org.apache.flink.client.python.PythonDriver', args: ['-py', 'b.py'] },
  };
  const rules = await rulesOf({ apiVersion: 'flink.apache.org/v1beta1', kind: 'FlinkDeployment', spec });
  expect(rules.filter((rule) => /unknown-key|job-jar/.test(rule))).toEqual([]);
});

test("a comment of Jinja's is no line of the conf file", async () => {
  expect(await faultsIn({ 'flink-conf.yaml.j2': `${SIZES}{# one\ntwo #}\n` }, '1.18')).toEqual([]);
});

test('a script whose name only ends like that of a backup is judged in full', () => {
  expect(checkRepository({ 'flink-backup': '#!/bin/sh\nflink run -p many a.jar\n' }).status).toBe(1);
});
