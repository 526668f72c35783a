import type { Finding, Severity } from '../checks/common/rule';
import { pluralize } from '../checks/common/wording';
import { plainStyle, type Color, type Style } from './style';

const COLORS: Readonly<Record<Severity, Color>> = { error: 'red', warning: 'yellow', info: 'blue' };

/** Findings for a terminal, with a closing count. */
export function findingsText(findings: readonly Finding[], style: Style = plainStyle): string {
  return findings.length === 0
    ? ''
    : `${findings.map((finding) => findingText(finding, style)).join('\n')}\n${summarizeFindings(findings)}\n`;
}

export function findingText(finding: Finding, style: Style, excerpt: readonly string[] = []): string {
  const { severity, rule, message, help } = finding;
  const body = [...excerpt, ...wrap(message, ''), ...wrap(`fix: ${help}`, '     ')];
  return `${style(COLORS[severity], `${severity}[${rule}]`)} ${style('bold', withoutControlCharacters(describePlace(finding)))}\n${body.map((line) => `  ${line}\n`).join('')}`;
}

export function summarizeFindings(findings: readonly Finding[]): string {
  const of = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  return `${pluralize(of('error'), 'error')}, ${pluralize(of('warning'), 'warning')}, ${pluralize(of('info'), 'note')}`;
}

/** Text from a user's file must not drive the terminal. */
export function withoutControlCharacters(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, '\uFFFD');
}

function describePlace({ construct, prop, file, line }: Finding): string {
  const inFile = `${file ?? ''}${line ? `:${line}` : ''}`;
  return construct === undefined ? inFile : `${construct}${prop ? `: ${prop}` : ''}${inFile && ` (${inFile})`}`;
}

/** Only a terminal is wrapped for: in a log, a finding stays one line to search for. */
function wrap(text: string, indent: string): string[] {
  const width = (process.stderr.isTTY ? process.stderr.columns : Infinity) - 3 - indent.length;
  return text.split('\n').flatMap((line) => {
    const lines =
      line.length > width && width > 20 ? (line.match(new RegExp(`.{1,${width}}(?= |$)|\\S+`, 'g')) ?? []) : [line];
    return lines.map((part, index) => withoutControlCharacters(index === 0 ? part : indent + part.trimStart()));
  });
}
