import { RULES } from '../../src/checks/rules';
import { listOptionRevisions } from '../../src/flink/catalogue';
import { Key } from '../../src/flink/keys';
import { MemoryKey } from '../../src/flink/memory-keys';
import { check, SIZES } from '../support/check';
import { findingsOf, invalidPropsOf, reviewOf } from '../support/synth';

const SMALL = { taskManager: { memory: '1024m' } };

test('a suppressed finding is kept apart, with its reason', () => {
  const { findings, suppressed } = reviewOf('FlinkYarn', {
    ...SMALL,
    suppress: [{ rule: 'heap-too-small', reason: 'it only forwards' }],
  });
  expect(findings).toEqual([]);
  expect(suppressed).toMatchObject([{ rule: 'heap-too-small', reason: 'it only forwards' }]);
});

test.each([{ rule: 'heap-too-small' }, { rule: 'heap-too-small', reason: ' ' }])('%j lacks a reason', (suppression) => {
  expect(invalidPropsOf('FlinkYarn', { suppress: [suppression] })).toEqual([
    expect.stringContaining('suppress[0].reason'),
  ]);
});

test('a misspelt suppression suppresses nothing, and names the rule meant', () => {
  expect(findingsOf('FlinkYarn', { ...SMALL, suppress: [{ rule: 'heap-to-small', reason: 'x' }] })).toMatchObject([
    { rule: 'heap-too-small' },
    { rule: 'unused-suppression', help: 'did you mean heap-too-small?' },
  ]);
});

test('one run reports every fault, errors first, and one cause once', () => {
  const config = { 'jobmanager.memory.process.size': '2Gi', 'akka.ask.timeout': '1 min' };
  expect(findingsOf('FlinkYarn', { taskManager: { memory: '768m' }, config }).map(({ rule }) => rule)).toEqual([
    'invalid-value',
    'memory-does-not-fit',
    'renamed-key',
  ]);
});

describe('a suppression of one key or prop', () => {
  const config = { 'first.typo': 1, 'second.typo': 2 };

  test.each([{ key: 'first.typo' }, { prop: "config['first.typo']" }])('%j does not hide the next finding', (only) => {
    const { findings, suppressed } = reviewOf('FlinkYarn', {
      config,
      suppress: [{ rule: 'unknown-key', reason: 'the job reads it', ...only }],
    });
    expect(suppressed).toMatchObject([{ key: 'first.typo' }]);
    expect(findings).toMatchObject([{ rule: 'unknown-key', key: 'second.typo' }]);
  });

  test('covers the props inside the one that it names, and is reported if it covers none', () => {
    const suppress = ['taskManager', 'task', 'jobManager'].map((prop) => ({
      rule: 'heap-too-small',
      prop,
      reason: 'it only forwards',
    }));
    expect(findingsOf('FlinkYarn', { ...SMALL, suppress }).map(({ message }) => message)).toEqual([
      'heap-too-small is suppressed for task, but finds nothing',
      'heap-too-small is suppressed for jobManager, but finds nothing',
    ]);
  });

  test('can be written as a comment', async () => {
    const text = `# flinkplan: suppress unknown-key[first.typo] the job reads it\n${SIZES}first.typo: 1\nsecond.typo: 2\n`;
    const { findings, suppressed } = await check({ 'flink-conf.yaml': text }, '1.18');
    expect(suppressed).toMatchObject([{ key: 'first.typo', reason: 'the job reads it' }]);
    expect(findings).toMatchObject([{ rule: 'unknown-key', key: 'second.typo' }]);
  });
});

test('a misspelt or invalid prop does not hide the other findings', () => {
  const props = { taskManger: { memory: '768m' }, priority: -1, config: { 'heartbeat.timeout': '5 s' } };
  expect(findingsOf('FlinkYarn', props).map(({ rule, prop }) => `${rule} ${prop}`)).toEqual([
    'invalid-prop taskManger',
    'invalid-prop priority',
    'memory-does-not-fit taskManager.memory',
    "values-contradict config['heartbeat.timeout']",
  ]);
});

describe.each(['FlinkStandalone', 'FlinkNative', 'FlinkOperatorDeployment', 'FlinkYarn'])('%s', (type) => {
  const leaves = (tree) => (typeof tree === 'string' ? [tree] : Object.values(tree).flatMap(leaves));
  const typedKeys = leaves([Key, MemoryKey]).filter(
    (key) => !['string', 'list', 'map', undefined].includes(listOptionRevisions(key).at(-1)?.type),
  );
  const props = {
    job: { jar: '/opt/flink/usrlib/a.jar', topology: { shuffles: 1 } },
    state: { backend: 'rocksdb', directory: 's3://b' },
    metrics: { reporters: [{ type: 'prometheus' }], alerts: true },
  };

  test('an unreadable value is reported, and hides no finding about another key', () => {
    expect(typedKeys.length).toBeGreaterThan(50);
    const others = { 'web.upload.dirs': '/tmp', 's3.secret-key': 'x', 'classloader.resolve-order': 'parent-first' };
    for (const key of typedKeys) {
      const findings = findingsOf(type, { ...props, config: { ...others, [key]: 'garbage 99999' } });
      const rules = findings.map(({ rule }) => rule);
      expect([key, rules]).toEqual([
        key,
        expect.arrayContaining(['unknown-key', 'secret-in-plain-text', 'parent-first-loading']),
      ]);
      expect([key, findings.some((finding) => finding.key === key)]).toEqual([key, true]);
    }
  });
});

test('a rule goes on to its next finding after an unreadable value', () => {
  const config = { 'heartbeat.timeout': 'soon', 'execution.checkpointing.timeout': '1 ms' };
  expect(findingsOf('FlinkYarn', { config }).map(({ rule }) => rule)).toEqual(['invalid-value', 'values-contradict']);
});

test('rule ids are unique and readable', () => {
  const ids = RULES.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids.filter((id) => !/^[a-z0-9]+(-[a-z0-9]+)+$/.test(id))).toEqual([]);
});
