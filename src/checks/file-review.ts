import { maskUrlPasswords } from '../flink/secrets';
import type { Place } from '../plan/plan';
import type { Suppression } from '../props/flink';
import { SEVERITY_ORDER } from './engine';
import type { Finding } from './common/rule';
import { RULES } from './rules';
import { staleSuppressions, unusedSuppression } from './unused-suppression';

export interface FileReview {
  /** By file, and then by line. */
  readonly findings: readonly Finding[];
  readonly suppressed: readonly (Finding & { readonly reason: string })[];
}

/** Up to so many findings with one remedy are each shown at their line. */
const MOST_ALIKE = 5;

/** The findings of all plans as one report: each fault once, and without what the files' comments suppress. */
export function reviewFiles(all: readonly Finding[], suppressions: readonly (Suppression & Place)[]): FileReview {
  const identityOf = ({ file, rule }: Pick<Finding, 'file' | 'rule'>): string => `${file ?? ''}\0${rule}`;
  const reasons = new Map(suppressions.filter(({ reason }) => reason).map((each) => [identityOf(each), each.reason]));
  const found = new Set(all.map(identityOf));
  const stale = suppressions
    .filter((each) => !each.reason || !found.has(identityOf(each)))
    .flatMap(({ file, line, ...suppression }) =>
      staleSuppressions([suppression], RULES).map((problem) => ({
        rule: unusedSuppression.id,
        ...problem,
        file,
        line,
      })),
    );

  const sorted = [...all, ...stale].map(forShowing).sort(byPlace);
  const distinct = grouped(sorted, ({ message }) => message).map((same) => merged(same));
  const findings = grouped(distinct, ({ help }) => help)
    .flatMap((alike) =>
      alike.length > MOST_ALIKE ? [merged(alike, `, and likewise in ${alike.length - 1} more places`)] : alike,
    )
    .sort(byPlace);
  return {
    findings: findings.filter((finding) => !reasons.has(identityOf(finding))),
    suppressed: findings.flatMap((finding) => {
      const reason = reasons.get(identityOf(finding));
      return reason ? [{ ...finding, reason }] : [];
    }),
  };
}

/** The published fields, in their order. */
function forShowing({ rule, severity, message, help, file, line, key, fix }: Finding): Finding {
  return {
    rule,
    severity,
    message: maskUrlPasswords(message),
    help: maskUrlPasswords(help),
    file,
    line,
    key,
    fix,
  };
}

function byPlace(a: Finding, b: Finding): number {
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity];
}

/** The findings of one rule and severity in one file, that also share some text. */
function grouped(findings: readonly Finding[], textOf: (finding: Finding) => string): [Finding, ...Finding[]][] {
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const identity = [finding.file, finding.rule, finding.severity, textOf(finding)].join('\0');
    const group = groups.get(identity);
    if (group) group.push(finding);
    else groups.set(identity, [finding]);
  }
  return [...groups.values()];
}

function merged(group: readonly [Finding, ...Finding[]], more = ''): Finding {
  const [first] = group;
  if (group.length === 1) return first;
  const lines = new Set(
    group.flatMap(({ line = 0, alsoAt = [] }) => [line, ...alsoAt]).filter((line) => line !== first.line),
  );
  return {
    ...first,
    message: first.message + more,
    fix: first.fix && Object.fromEntries(group.toReversed().flatMap(({ fix = {} }) => Object.entries(fix))),
    alsoAt: lines.size > 0 ? [...lines].sort((a, b) => a - b) : undefined,
  };
}
