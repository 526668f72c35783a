import {
  chmodSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Finding } from '../../checks/common/rule';
import type { FileReview } from '../../checks/file-review';
import { groupBy } from '../../model/group-by';
import { isGeneratedByFlinkplan } from '../../readers/common/generated';

/** One change that `--fix` has made. */
export interface AppliedEdit {
  readonly file: string;
  readonly line: number;
  readonly rule: string;
}

/** Makes the certain edits of the findings that are not suppressed. Every other byte of a file stays as it is. */
export function applyEdits(found: readonly Finding[], { findings: reported }: FileReview): AppliedEdit[] {
  const reportedPlaces = new Set(
    reported.flatMap(({ rule, file, line, alsoAt = [] }) =>
      [line, ...alsoAt].map((each) => [rule, file, each].join('\0')),
    ),
  );
  const editable = found.filter(
    ({ edit, rule, file, line }) => edit && reportedPlaces.has([rule, file, line].join('\0')),
  );
  return [...groupBy(editable, ({ file = '' }) => file)].flatMap(([file, findings]) => editFile(file, findings));
}

function editFile(file: string, findings: readonly Finding[]): AppliedEdit[] {
  if (!existsSync(file)) return [];
  // In Latin-1 each byte is one character, so the text of any encoding that extends ASCII is written back unchanged.
  const text = readFileSync(file, 'latin1');
  if (file.endsWith('.k8s.yaml') || isGeneratedByFlinkplan(text) || text.includes('\0')) return [];
  // Terraform may look a key up elsewhere, and renaming it here would break that.
  if (/\.(tf|tfvars|hcl)$/.test(file)) return [];
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const applied = findings.flatMap(({ rule, line = 0, edit }) => {
    const old = lines[line - 1];
    if (!edit || old === undefined || old.match(new RegExp(edit.pattern, 'g'))?.length !== 1) return [];
    lines[line - 1] = old.replace(edit.pattern, edit.replacement);
    return lines[line - 1] === old ? [] : [{ file, line, rule }];
  });
  if (applied.length > 0) replaceFile(realpathSync(file), Buffer.from(lines.join(''), 'latin1'));
  return applied;
}

/** Writes beside the file and then renames, so that a failure leaves the old content whole. */
function replaceFile(path: string, bytes: Buffer): void {
  const draft = `${path}.flinkplan-fix`;
  try {
    writeFileSync(draft, bytes, { mode: 0o600 });
    chmodSync(draft, statSync(path).mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
