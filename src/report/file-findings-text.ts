import type { Finding } from '../checks/common/rule';
import type { FileReview } from '../checks/file-review';
import { holdsSecret, maskSecrets, maskValue, mentionsSecret } from '../flink/secrets';
import { pluralize } from '../text/words';
import { findingText, summarizeFindings, withoutControlCharacters } from './findings-text';
import type { Style } from './style';

const MAX_COLUMNS = 160;
const MAX_PLACES = 5;
/** A secret's value can span several lines. This is how many lines above a line are searched for such a key. */
const SECRET_LOOKBACK_LINES = 30;

/** The findings on existing files, each with its source line. The same finding in several files is shown once. */
export function fileFindingsText(
  { findings, suppressed }: FileReview,
  readText: (file: string) => string,
  files: number,
  style: Style,
): string {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const identity = [finding.rule, finding.severity, finding.message, finding.help].join('\0');
    const group = groups.get(identity) ?? [];
    groups.set(identity, group);
    group.push(finding);
  }
  // The findings are sorted by file, so each file has to be split into lines only once.
  let current = { file: '', lines: [''] };
  const blocks = [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map((finding) => {
      const { file = '' } = finding;
      if (current.file !== file) current = { file, lines: readText(file).split('\n') };
      return `${findingText(finding, style, sourceExcerpt(finding, current.lines, style))}${listOtherPlaces(group, style)}\n`;
    }),
  );
  const hidden = suppressed.length > 0 ? `; ${suppressed.length} suppressed` : '';
  return `${blocks.join('')}${summarizeFindings(findings)} in ${pluralize(files, 'file')}${hidden}\n`;
}

function sourceExcerpt({ line = 0, key }: Finding, lines: readonly string[], style: Style): string[] {
  const text = lines[line - 1];
  if (!text?.trim()) return [];
  // A line that does not start with the finding's key may be the continuation of a secret above it, and is not shown.
  const withoutPrefix = text.slice(0, 1000).replace(/^[\s"']*(-y?D\s*)?/, '');
  const keyOnLine = /[\w.-]*(?=["']?\s*[:=])/.exec(withoutPrefix)?.[0];
  const isOwnSetting = Boolean(keyOnLine && key?.endsWith(keyOnLine));
  if (!isOwnSetting && followsSecret(lines, line - 1)) return [];
  const start = text.slice(0, 20 * MAX_COLUMNS);
  const safe = key !== undefined && holdsSecret(key, '') ? maskValue(start) : maskSecrets(start);
  const shown = safe.length > MAX_COLUMNS ? `${safe.slice(0, MAX_COLUMNS - 3)}...` : safe;
  return [`${style('dim', `${line} |`)} ${withoutControlCharacters(shown)}`];
}

/** Whether the line above, or one that this line is indented under, names a secret. */
function followsSecret(lines: readonly string[], index: number): boolean {
  const above = lines
    .slice(Math.max(0, index - SECRET_LOOKBACK_LINES), index)
    .filter((text) => !/^\s*(#|$)/.test(text))
    .reverse();
  const isBare = !/: |:$|^\s*-/.test(lines[index] ?? '');
  let indent = lines[index]?.search(/\S/) ?? 0;
  return above.some((text, distance) => {
    const isParent = text.search(/\S/) < indent;
    if (isParent) indent = text.search(/\S/);
    return (
      (isParent || isBare || (distance === 0 && /(secret|password)[^\s]*\s*\\$/i.test(text))) && mentionsSecret(text)
    );
  });
}

function listOtherPlaces(group: readonly Finding[], style: Style): string {
  const places = group
    .flatMap(({ file = '', line = 1, alsoAt = [] }) =>
      [line, ...alsoAt].map((each) => (file === group[0]?.file ? `line ${each}` : `${file}:${each}`)),
    )
    .slice(1);
  const more = places.length > MAX_PLACES ? ` and ${places.length - MAX_PLACES} more` : '';
  return places.length === 0
    ? ''
    : `  ${style('dim', withoutControlCharacters(`also at ${places.slice(0, MAX_PLACES).join(', ')}${more}`))}\n`;
}
