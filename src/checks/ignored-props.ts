// flinkplan leaves an invalid prop out of the plan, so that the rest of the deployment can still be checked. The
// missing prop can then cause further findings, which would only confuse the user. The two exported functions below
// keep such findings out of the report.
import { ROLES } from '../flink/memory-keys';
import type { PropsPlan } from '../model/plan';
import { isPropWithin } from '../props/validation/invalid-prop';
import type { AnyRule, Finding } from './common/rule';
import { invalidProp } from './props/invalid-prop';

/** Whether a rule can still judge a plan that was built without its invalid props. */
export function canRunDespiteInvalidProps(rule: AnyRule, { provenance }: PropsPlan): boolean {
  const { ignored } = provenance.propProblems;
  if (rule === invalidProp) return true;
  // If `flinkVersion` is invalid, the plan was built for a different Flink version, so no other finding can be trusted.
  if (ignored.includes('flinkVersion')) return false;
  return !rule.reportsMissingProps?.some((prop) => ignored.some((other) => doPropPathsOverlap(prop, other)));
}

/** Whether a finding is about the same setting as a prop that flinkplan ignored because it was invalid. */
export function followsFromInvalidProp({ provenance }: PropsPlan, { rule, prop }: Finding): boolean {
  if (rule === invalidProp.id || prop === undefined) return false;
  return provenance.propProblems.ignored.some((ignored) =>
    doPropPathsOverlap(prop, findEnclosingMemoryPropOrSelf(ignored)),
  );
}

/**
 * Returns the path of a role's whole `memory` prop if `prop` lies within it, and otherwise returns `prop` unchanged.
 * The memory pools of a role depend on each other, so one missing pool puts all of them in doubt.
 */
function findEnclosingMemoryPropOrSelf(prop: string): string {
  return ROLES.map((role) => `${role}.memory`).find((memory) => isPropWithin(prop, memory)) ?? prop;
}

function doPropPathsOverlap(a: string, b: string): boolean {
  return isPropWithin(a, b) || isPropWithin(b, a);
}
