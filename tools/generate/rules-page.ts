import type { AnyRule, Example } from '../../src/checks/common/rule';
import { RULES } from '../../src/checks/rules';
import {
  formatExampleCode,
  describeExampleFile,
  listCommandsOfRule,
  listRuleRemarks,
} from '../../src/report/explanation';

const INTRODUCTION = `<!-- Generated from src/checks by "npm run generate". -->

# Rules

Both \`synth\` and \`check\` run a rule unless it is marked otherwise. Its severity depends on the case.
\`flinkplan explain RULE\` prints the same, and a test runs every example.
`;

export function rulesPage(): string {
  const rows = RULES.map(
    (rule) => `| [\`${rule.id}\`](#${rule.id}) | ${rule.summary} | ${listCommandsOfRule(rule).join(', ')} |`,
  );
  const index = ['| Rule | Finds | Run by |', '| --- | --- | --- |', ...rows, ''].join('\n');
  return [INTRODUCTION, index, ...RULES.map(ruleSection)].join('\n');
}

function ruleSection(rule: AnyRule): string {
  const { id, summary, why, example } = rule;
  return [
    `## ${id}\n`,
    `${summary} ${why}\n`,
    ...listRuleRemarks(rule).map((remark) => `${remark}\n`),
    exampleBlock('Bad', example, 'bad'),
    exampleBlock('Good', example, 'good'),
  ].join('\n');
}

function exampleBlock(title: string, example: Example, side: 'bad' | 'good'): string {
  const language = 'file' in example ? '' : 'ts';
  return `${title}${describeExampleFile(example, side)}:\n\n\`\`\`${language}\n${formatExampleCode(example, side).trimEnd()}\n\`\`\`\n`;
}
