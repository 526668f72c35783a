// The rules on settings that are valid one by one, and still not what their author wants.
import { withChanges } from '../../src/flink/configuration';
import { renderConfText } from '../../src/flink/write-conf';
import { check, SIZES } from '../support/check';
import { findingsOf } from '../support/synth';

const PROMETHEUS = 'org.apache.flink.metrics.prometheus.PrometheusReporter';
const reporter = (key, value) => `metrics.reporter.p.${key}: ${value}`;

async function found(version, text) {
  const { findings, plans } = await check({ 'flink-conf.yaml': text }, version);
  return { plan: plans[0], findings: findings.filter(({ rule }) => !/^(renamed|duplicate)-key|not-yet/.test(rule)) };
}

test.each([
  ['1.18', 'taskmanager.memory.process.size: 4096', 'error size-without-unit'],
  ['1.18', 'taskmanager.memory.jvm-metaspace.size: 256', 'error size-without-unit'],
  ['1.18', 'state.backend.rocksdb.writebuffer.size: 64', 'warning size-without-unit'],
  [
    '1.18',
    'taskmanager.memory.managed.size: 256m\ntaskmanager.memory.managed.fraction: 0.1',
    'warning memory-setting-overridden',
  ],
  [
    '1.18',
    'taskmanager.network.numberOfBuffers: 4096\ntaskmanager.memory.network.min: 64m',
    'warning memory-setting-overridden',
  ],
  [
    '1.16',
    'taskmanager.memory.process.size: 16g\ntaskmanager.memory.network.fraction: 0.3',
    'warning memory-setting-overridden',
  ],
  ['1.17', reporter('class', PROMETHEUS), 'error reporter-will-not-start'],
  ['1.16', reporter('class', PROMETHEUS), 'warning reporter-will-not-start'],
  ['1.18', reporter('factory.class', PROMETHEUS), 'error reporter-will-not-start'],
  ['1.18', reporter('factory.class', `${PROMETHEUS.replace('heusR', 'eusR')}Factory`), 'error reporter-will-not-start'],
  ['1.10', reporter('factory.class', `${PROMETHEUS}Factory`), 'error reporter-will-not-start'],
  ['1.18', 'pipeline.force-avro: true', 'warning avro-forced'],
  ['1.14', 'pipeline.operator-chaining: false', 'warning chaining-disabled'],
  ['1.18', 'classloader.resolve-order: parent-first', 'info parent-first-loading'],
  ['1.18', 'table.exec.state.ttl: 1 d', 'info no-idle-timeout'],
])('on %s, %j is one %s, which its fix clears', async (version, lines, expected) => {
  const { plan, findings } = await found(version, SIZES + lines);
  expect(findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([expected]);
  const fixed = renderConfText('flink-conf.yaml', withChanges(plan, findings[0].fix).config);
  expect((await found(version, fixed)).findings).toEqual([]);
});

test.each([
  ['1.18', 'taskmanager.memory.network.max: 3447483648'],
  ['1.18', 'taskmanager.memory.segment-size: 32768'],
  ['1.9', 'taskmanager.memory.size: 512'],
  ['1.17', 'taskmanager.memory.process.size: 16g\ntaskmanager.memory.network.fraction: 0.3'],
  ['1.15', reporter('class', PROMETHEUS)],
  ['1.18', `${reporter('class', PROMETHEUS)}\n${reporter('factory.class', `${PROMETHEUS}Factory`)}`],
  ['1.18', reporter('factory.class', 'com.example.OwnFactory')],
  ['1.18', 'table.exec.state.ttl: 1 d\nexecution.runtime-mode: batch'],
])('on %s, %j is fine', async (version, lines) => {
  expect((await found(version, SIZES + lines)).findings).toEqual([]);
});

test.each([
  ['query.server.port: 6125', { severity: 'info', rule: 'unknown-key' }],
  [reporter('port', 9249), { severity: 'warning', message: 'the reporter p has options, but no class' }],
  [
    'taskmanager.heap.size: 1024m\ntaskmanager.memory.process.size: 4g',
    { severity: 'warning', message: expect.stringContaining('in a standalone cluster') },
  ],
])('%j is no error', async (lines, finding) => {
  expect((await found('1.18', SIZES + lines)).findings).toMatchObject([finding]);
});

test('a switch for TLS that is no longer read is an error, and removing it is no fix', () => {
  expect(findingsOf('FlinkYarn', { flinkVersion: '2.3', config: { 'security.ssl.enabled': true } })).toMatchObject([
    { severity: 'error', help: 'write security.ssl.internal.enabled and security.ssl.rest.enabled', fix: undefined },
  ]);
});
