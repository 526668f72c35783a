import { maskUrlPasswords } from '../flink/secrets';
import type { FilesPlan, Plan, PropsPlan } from '../model/plan';
import type { AnyRule, FileRule, Finding, Problem, SuppressedFinding, SynthRule } from './common/rule';
import { settingName } from './common/setting-names';
import { canJudgeValidProps, followsFromInvalidProp } from './ignored-props';
import { describeUnusedSuppression, unusedSuppression } from './props/unused-suppression';
import { RULE_IDS, RULES } from './rules';
import { suppressFindings } from './suppressions';
import { allowForUnseenSettings } from './unseen-settings';

export interface Review<Reviewed extends Plan = Plan> {
  readonly plan: Reviewed;
  /** Errors come first, then warnings, then advice. */
  readonly findings: readonly Finding[];
  readonly suppressed: readonly SuppressedFinding[];
}

export const SEVERITY_ORDER = { error: 0, warning: 1, info: 2 } as const;

/** Runs every rule on the deployments of one app, and applies each deployment's suppressions. */
export function review(plans: readonly PropsPlan[]): Review<PropsPlan>[] {
  const findingsByPlan = new Map<PropsPlan, Finding[]>(plans.map((plan) => [plan, []]));
  for (const rule of RULES) {
    if (isFileRule(rule)) continue;
    const checked = plans.filter((plan) => canJudgeValidProps(rule, plan));
    const found = checked.flatMap((plan) => [...(rule.check?.(plan) ?? [])].map((problem) => ({ plan, problem })));
    const foundInApp = isSynthRule(rule) ? (rule.checkApp?.(checked) ?? []) : [];
    for (const { plan, problem } of [...found, ...foundInApp]) {
      const finding = locateInProps(plan, rule, problem);
      if (!followsFromInvalidProp(plan, finding)) findingsByPlan.get(plan)?.push(finding);
    }
  }
  return [...findingsByPlan].map(([plan, findings]) => applySuppressions(plan, findings));
}

/** Runs every rule on one deployment that was read from files. `reviewFiles` applies the suppressions later. */
export function checkFiles(plan: FilesPlan): Finding[] {
  return RULES.flatMap((rule) => {
    if (isSynthRule(rule)) return [];
    const problems = [...rule.check(plan)].flatMap((problem) => allowForUnseenSettings(plan, rule, problem) ?? []);
    return problems.map((problem) => locateInFiles(plan, rule, problem));
  }).sort(bySeverity);
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

function isSynthRule(rule: AnyRule): rule is SynthRule {
  return rule.onlyIn?.command === 'synth';
}

function isFileRule(rule: AnyRule): rule is FileRule {
  return rule.onlyIn?.command === 'check';
}

function bySeverity(a: Finding, b: Finding): number {
  return SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity];
}

function applySuppressions(plan: PropsPlan, all: readonly Finding[]): Review<PropsPlan> {
  const { props, propProblems } = plan.provenance;
  const { findings, suppressed, unused } = suppressFindings(all, props.suppress ?? []);
  // While props are invalid some findings are missing, so a suppression may only seem to be unused.
  const reportable = propProblems.ignored.length > 0 ? [] : unused;
  const unusedFindings = reportable.map((suppression) =>
    locateInProps(plan, unusedSuppression, describeUnusedSuppression(suppression, RULE_IDS)),
  );
  return { plan, findings: [...findings, ...unusedFindings].sort(bySeverity), suppressed };
}

function locateInProps(plan: PropsPlan, { id }: AnyRule, problem: Problem): Finding {
  const { key, prop = key && settingName(plan, key) } = problem;
  return { rule: id, ...withoutUrlPasswords(problem), construct: plan.provenance.constructPath, prop };
}

function locateInFiles({ provenance }: FilesPlan, { id }: AnyRule, problem: Problem): Finding {
  const origin = problem.key === undefined ? undefined : provenance.origins[problem.key];
  const placeOfProp = problem.prop === undefined ? undefined : provenance.places[problem.prop];
  const { file, line } = origin?.kind === 'file' ? origin : (placeOfProp ?? provenance.place);
  return { rule: id, file, line, ...withoutUrlPasswords(problem) };
}

/** Many findings name a URI, and any URI may have a password in it. */
function withoutUrlPasswords(problem: Problem): Problem {
  return { ...problem, message: maskUrlPasswords(problem.message), help: maskUrlPasswords(problem.help) };
}
