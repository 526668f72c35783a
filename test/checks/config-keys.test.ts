import { catalogueKeys, findOption } from '../../src/flink/catalogue';
import { NEWEST_PATCHES } from '../../src/flink/releases';
import { checkValue } from '../../src/flink/value-rules';
import { parseVersion } from '../../src/flink/version';
import { findingsOf } from '../support/synth';

const check = (flinkVersion, config) => findingsOf('FlinkYarn', { flinkVersion, config });

test.each([
  ['1.20', { 'taskmanager.numberOfTaskSlot': 2 }, 'unknown-key', 'error', 'taskmanager.numberOfTaskSlots'],
  ['1.20', { 'taskmanager.memory.process-size': '2g' }, 'unknown-key', 'error', 'taskmanager.memory.process.size'],
  ['1.20', { 'taskmanager.turbo-mode': true }, 'unknown-key', 'warning', 'remove it'],
  ['1.20', { 'billing.currency': 'EUR' }, 'unknown-key', 'info', 'keep it'],
  ['2.9', { 'heartbeat.timout': '1 s' }, 'unknown-key', 'warning', 'heartbeat.timeout'],
  ['1.20', { 'heartbeat.timeout': 'soon' }, 'invalid-value', 'error', 'correct'],
  ['1.14', { 'heartbeat.timeout': '60 s' }, 'invalid-value', 'error', '60000'],
  ['1.9', { 'taskmanager.heap.size': '1.5g' }, 'invalid-value', 'error', '1536m'],
  ['1.20', { 'execution.checkpointing.mode': 'exactly-once' }, 'invalid-value', 'error', 'EXACTLY_ONCE'],
  ['1.20', { 'state.backend.type': 'rockdb' }, 'invalid-value', 'error', 'rocksdb'],
  [
    '1.14',
    { 'high-availability': 'kubernetes', 'high-availability.storageDir': 's3://b' },
    'invalid-value',
    'error',
    'KubernetesHaServicesFactory',
  ],
  ['1.20', { 'web.submit.enable': 'no' }, 'invalid-value', 'error', 'false'],
  ['2.3', { 'taskmanager.network.memory.fraction': 0.2 }, 'renamed-key', 'info', 'taskmanager.memory.network.fraction'],
  ['1.20', { 'akka.ask.timeout': '1 s', 'pekko.ask.timeout': '2 s' }, 'renamed-key', 'warning', 'remove akka'],
  ['2.0', { 'taskmanager.heap.size': '4g' }, 'removed-key', 'error', 'taskmanager.memory.process.size'],
  ['2.0', { 'taskmanager.network.memory.buffers-per-channel': 4 }, 'removed-key', 'warning', 'remove it'],
  ['1.19', { 'execution.checkpointing.dir': 'hdfs:///c' }, 'key-not-yet-available', 'error', 'state.checkpoints.dir'],
  ['1.18', { 'pipeline.name': 'a#b' }, 'value-cannot-be-written', 'error', 'config.yaml'],
])('on %s, %j is %s', (version, config, rule, severity, advice) => {
  // These two are about the version and the target, and not about the key.
  const findings = check(version, config).filter(
    ({ rule }) => !['newer-flink-version', 'yarn-kubernetes-ha'].includes(rule),
  );
  expect(findings).toMatchObject([{ rule, severity, help: expect.stringContaining(advice) }]);
});

test('keys that are built at run time, or belong to others, raise no alarm', () => {
  const keys = [
    's3.endpoint',
    's3.path.style.access',
    'fs.s3a.connection.maximum',
    'flink.hadoop.dfs.replication',
    'containerized.taskmanager.env.TZ',
    'kubernetes.operator.reconcile.interval',
    'job.autoscaler.metrics.window',
    'kubernetes.jobmanager.labels.team',
    'pipeline.global-job-parameters.mode',
    'external-resource.gpu.amount',
  ];
  expect(check('1.20', Object.fromEntries(keys.map((key) => [key, '1'])))).toEqual([]);
});

test.each(NEWEST_PATCHES)("Flink %s's own defaults are valid values", (release) => {
  const version = parseVersion(release);
  // A space keeps the value from being passed for being the default itself.
  const sizes = catalogueKeys(version).filter(
    (key) => /memory|duration/.test(findOption(version, key).type) && /^\d/.test(findOption(version, key).default),
  );
  expect(sizes.filter((key) => checkValue(version, key, ` ${findOption(version, key).default}`))).toEqual([]);
  expect(catalogueKeys(version).length).toBeGreaterThan(250);
});

test('a prop and a key may agree, in any spelling', () => {
  expect(
    findingsOf('FlinkYarn', {
      taskManager: { memory: '2Gi' },
      config: { 'taskmanager.memory.process.size': '2048 mb' },
    }),
  ).toEqual([]);
});

test('a prop conflicts with the older name of its key too', () => {
  const findings = findingsOf('FlinkStandalone', {
    state: { backend: 'rocksdb' },
    config: { 'state.backend': 'hashmap' },
  });
  expect(findings[0]).toMatchObject({ rule: 'conflicting-settings', key: 'state.backend' });
});

test('no finding shows a secret', () => {
  const config = {
    's3.secret-key': 'hunter2#',
    'security.ssl.keystore-pasword': 'hunter2',
    'security.ssl.internal.key-password': 'hunter2',
  };
  const findings = findingsOf('FlinkYarn', {
    flinkVersion: '1.18',
    config,
    env: { DB_PASSWORD: 'hunter2' },
    secretConfig: { 's3.secret-key': { env: 'KEY' } },
  });
  expect(findings.map(({ rule }) => rule)).toEqual(
    expect.arrayContaining(['secret-in-plain-text', 'unknown-key', 'conflicting-settings']),
  );
  expect(JSON.stringify(findings)).not.toContain('hunter2');
});
