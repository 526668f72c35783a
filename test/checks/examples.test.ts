import { RULES } from '../../src/checks/rules';
import { findingText } from '../../src/report/findings-text';
import { plainStyle } from '../../src/report/style';
import { reviewExample } from '../support/rule-examples';

describe.each(RULES.map((rule) => [rule.id, rule]))('%s', (id, rule) => {
  test('finds the fault in its bad example, and no other error', async () => {
    const { findings } = await reviewExample(rule, 'bad');
    expect(findings.map((finding) => finding.rule)).toContain(id);
    expect(findings.filter((finding) => finding.rule !== id && finding.severity === 'error')).toEqual([]);
    for (const { message, help } of findings) expect(`${message} ${help}`).not.toMatch(/undefined|NaN|\[object/);
  });

  test('is rendered as pinned', async () => {
    const { findings } = await reviewExample(rule, 'bad');
    const rendered = findings
      .filter((finding) => finding.rule === id)
      .map(
        (finding) => findingText(finding, plainStyle) + (finding.fix ? `  keys: ${JSON.stringify(finding.fix)}\n` : ''),
      );
    expect(rendered.join('')).toMatchSnapshot();
  });

  test('passes its good example, which has no error', async () => {
    const { findings } = await reviewExample(rule, 'good');
    expect(findings.filter((finding) => finding.rule === id || finding.severity === 'error')).toEqual([]);
  });
});
