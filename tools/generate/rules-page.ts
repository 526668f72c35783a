import type { Example, Rule } from '../../src/checks/common/rule';
import { RULES } from '../../src/checks/rules';
import { exampleCode, describeExampleFile } from '../../src/report/explanation';

const INTRODUCTION = `<!-- Generated from src/checks by "npm run generate". -->

# Rules

Each rule serves both \`synth\` and \`check\`, where what it needs is known. Its severity depends on the case.
\`flinkplan explain RULE\` prints the same, and a test runs every example.
`;

export function rulesPage(): string {
  const index = RULES.map(({ id, summary }) => `| [\`${id}\`](#${id}) | ${summary} |`);
  return [INTRODUCTION, ['| Rule | Finds |', '| --- | --- |', ...index, ''].join('\n'), ...RULES.map(sectionOf)].join(
    '\n',
  );
}

function sectionOf({ id, summary, why, example }: Rule): string {
  return [`## ${id}\n`, `${summary} ${why}\n`, sideOf('Bad', example, 'bad'), sideOf('Good', example, 'good')].join(
    '\n',
  );
}

function sideOf(title: string, example: Example, side: 'bad' | 'good'): string {
  const language = 'file' in example ? '' : 'ts';
  return `${title}${describeExampleFile(example, side)}:\n\n\`\`\`${language}\n${exampleCode(example, side).trimEnd()}\n\`\`\`\n`;
}
