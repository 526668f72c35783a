import { ifReadable } from '../flink/configuration';
import { maskUrlPasswords } from '../flink/secrets';
import type { Plan } from '../plan/plan';
import { allowForGaps } from './unseen-settings';
import type { Finding, Problem, Rule } from './common/rule';
import { RULES } from './rules';
import { staleSuppressions, unusedSuppression } from './unused-suppression';
import { isFromProps, settingName } from './common/wording';

export interface Review {
  readonly plan: Plan;
  /** The gravest first. */
  readonly findings: readonly Finding[];
  readonly suppressed: readonly (Finding & { readonly reason: string })[];
}

export const SEVERITY_ORDER = { error: 0, warning: 1, info: 2 } as const;

/** Runs every rule on every plan, so that one run reports everything. */
export function review(plans: readonly Plan[]): Review[] {
  const found = new Map(plans.map((plan) => [plan, [] as Finding[]]));
  for (const rule of RULES) {
    const report = (plan: Plan, problem: Problem): void => {
      const warranted = allowForGaps(plan, rule, problem);
      if (warranted) found.get(plan)?.push(locate(plan, rule, warranted));
    };
    for (const plan of plans) {
      ifReadable(() => {
        for (const problem of rule.check?.(plan) ?? []) report(plan, problem);
      });
    }
    for (const [plan, problem] of rule.checkApp?.(plans) ?? []) report(plan, problem);
  }
  return [...found].map(([plan, findings]) => suppress(plan, findings));
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

function suppress(plan: Plan, all: readonly Finding[]): Review {
  const suppressionOf = (finding: Finding): Plan['suppressions'][number] | undefined =>
    plan.suppressions.find(({ rule }) => rule === finding.rule);
  const used = new Set(all.map(suppressionOf));
  const unused = plan.suppressions.filter((suppression) => !used.has(suppression));
  const stale = staleSuppressions(unused, RULES).map((problem) => locate(plan, unusedSuppression, problem));
  return {
    plan,
    findings: [...all.filter((finding) => !suppressionOf(finding)), ...stale].sort(
      (a, b) => SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity],
    ),
    suppressed: all.flatMap((finding) => {
      const suppression = suppressionOf(finding);
      return suppression ? [{ ...finding, reason: suppression.reason }] : [];
    }),
  };
}

function locate(plan: Plan, { id }: Rule, found: Problem): Finding {
  // Many findings name a URI, and any of them may hold a password.
  const problem = { ...found, message: maskUrlPasswords(found.message) };
  const { key, prop } = problem;
  if (isFromProps(plan))
    return { rule: id, ...problem, construct: plan.name, prop: prop ?? (key && settingName(plan, key)) };
  const origin = key === undefined ? undefined : plan.origins[key];
  const { file, line } =
    origin?.kind === 'file' ? origin : (plan.reading?.places[prop ?? ''] ?? plan.reading?.place ?? {});
  return { rule: id, file, line, ...problem };
}
