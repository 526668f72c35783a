// An invalid prop is left out, so that the rest of the deployment can still be checked. Its absence can cause findings
// of its own, which would only confuse. These two functions keep those out of the report.
import { ROLES } from '../flink/memory-keys';
import type { PropsPlan } from '../model/plan';
import { isPropWithin } from '../props/validation/invalid-prop';
import type { AnyRule, Finding } from './common/rule';
import { invalidProp } from './props/invalid-prop';

/** Whether a rule can still judge a plan whose invalid props were left out. */
export function canJudgeValidProps(rule: AnyRule, { provenance }: PropsPlan): boolean {
  const { ignored } = provenance.propProblems;
  if (rule === invalidProp) return true;
  // Without the user's version, the plan was built for another one, and no other finding can be trusted.
  if (ignored.includes('flinkVersion')) return false;
  return !rule.reportsMissingProps?.some((prop) => ignored.some((other) => overlap(prop, other)));
}

/** Whether a finding is about the same setting as a prop that was left out. */
export function followsFromInvalidProp({ provenance }: PropsPlan, { rule, prop }: Finding): boolean {
  if (rule === invalidProp.id || prop === undefined) return false;
  return provenance.propProblems.ignored.some((ignored) => overlap(prop, widenToMemory(ignored)));
}

/** The pools of a role depend on each other, so one missing pool puts all of the role's memory in doubt. */
function widenToMemory(prop: string): string {
  return ROLES.map((role) => `${role}.memory`).find((memory) => isPropWithin(prop, memory)) ?? prop;
}

function overlap(a: string, b: string): boolean {
  return isPropWithin(a, b) || isPropWithin(b, a);
}
