import { RULES } from '../../src/checks/rules';
import { check } from '../support/check';
import { reviewOf } from '../support/synth';

function reviewExample({ example }, side) {
  if (example.file) {
    const file = (side === 'good' && example.goodFile) || example.file;
    return check({ [file]: example[side] }, example.flinkVersion);
  }
  const shared = example.flinkVersion ? { flinkVersion: example.flinkVersion } : {};
  return reviewOf(
    example.construct,
    { ...shared, ...example[side] },
    example.beside && { ...shared, ...example.beside },
  );
}

describe.each(RULES.map((rule) => [rule.id, rule]))('%s', (id, rule) => {
  test('finds the fault in its bad example, and no other error', async () => {
    const { findings } = await reviewExample(rule, 'bad');
    expect(findings.map((finding) => finding.rule)).toContain(id);
    expect(findings.filter((finding) => finding.rule !== id && finding.severity === 'error')).toEqual([]);
    for (const { message, help } of findings) expect(`${message} ${help}`).not.toMatch(/undefined|NaN|\[object/);
  });

  test('passes its good example, which has no error', async () => {
    const { findings } = await reviewExample(rule, 'good');
    expect(findings.filter((finding) => finding.rule === id || finding.severity === 'error')).toEqual([]);
  });
});
