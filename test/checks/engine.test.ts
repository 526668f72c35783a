import { RULES } from '../../src/checks/rules';
import { findingsOf, reviewOf } from '../support/synth';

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
  expect(() => reviewOf('FlinkYarn', { suppress: [suppression] })).toThrow('suppress[0].reason');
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

test('rule ids are unique and readable', () => {
  const ids = RULES.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids.filter((id) => !/^[a-z0-9]+(-[a-z0-9]+)+$/.test(id))).toEqual([]);
});
