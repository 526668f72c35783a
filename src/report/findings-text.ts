import type { Finding, Severity } from '../checks/common/rule';
import { formatCountWithNoun } from '../text/words';
import { plainStyle, type Color, type Style } from './style';

const COLORS: Readonly<Record<Severity, Color>> = { error: 'red', warning: 'yellow', info: 'blue' };

/** Formats findings for a terminal. The last line says how many there are of each severity. */
export function formatFindingsWithSummary(findings: readonly Finding[], style: Style = plainStyle): string {
  if (findings.length === 0) return '';
  const blocks = findings.map((finding) => formatOneFinding(finding, style));
  return `${blocks.join('\n')}\n${summarizeFindings(findings)}\n`;
}

/** Formats one finding for a terminal. `excerpt` holds the source lines to show above the message. */
export function formatOneFinding(finding: Finding, style: Style, excerpt: readonly string[] = []): string {
  const { severity, rule, message, breakdown = [], help } = finding;
  const title = style(COLORS[severity], `${severity}[${rule}]`);
  const place = style('bold', withoutControlCharacters(describePlace(finding)));
  const body = [
    ...excerpt,
    ...wrapForTerminal(message, ''),
    ...breakdown.map(({ amount, label }) => withoutControlCharacters(`${String(amount).padStart(8)}  ${label}`)),
    ...wrapForTerminal(`fix: ${help}`, '     '),
  ];
  return `${title} ${place}\n${body.map((line) => `  ${line}\n`).join('')}`;
}

export function summarizeFindings(findings: readonly Finding[]): string {
  const count = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  return `${formatCountWithNoun(count('error'), 'error')}, ${formatCountWithNoun(count('warning'), 'warning')}, ${formatCountWithNoun(count('info'), 'note')}`;
}

/** Replaces control characters, so that an escape sequence in a user's file cannot control the terminal. */
export function withoutControlCharacters(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, '\uFFFD');
}

function describePlace({ construct, prop, file, line }: Finding): string {
  const inFile = `${file ?? ''}${line ? `:${line}` : ''}`;
  return construct === undefined ? inFile : `${construct}${prop ? `: ${prop}` : ''}${inFile && ` (${inFile})`}`;
}

/** Wraps long lines only in a terminal. In a log each message stays on one line, so that it can be searched for. */
function wrapForTerminal(text: string, indent: string): string[] {
  const width = (process.stderr.isTTY ? process.stderr.columns : Infinity) - 3 - indent.length;
  return text.split('\n').flatMap((line) => {
    const lines =
      line.length > width && width > 20 ? (line.match(new RegExp(`.{1,${width}}(?= |$)|\\S+`, 'g')) ?? []) : [line];
    return lines.map((part, index) => withoutControlCharacters(index === 0 ? part : indent + part.trimStart()));
  });
}
