import type { Plan } from '../plan/plan';
import { hasUnknownValue } from '../plan/reading';
import type { Problem, Rule } from './common/rule';

/** A problem as far as existing files bear it out: not at all on an unknown value, and less where more may be set. */
export function allowForGaps(plan: Plan, { dependsOn: restsOn }: Rule, problem: Problem): Problem | undefined {
  if (restsOn !== 'names' && problem.key !== undefined && hasUnknownValue(plan, problem.key)) return undefined;
  const { source, adds = 'sizes' } = plan.reading?.unseen ?? {};
  const { severity, message } = problem;
  if (restsOn === 'memory' && adds === 'anything' && severity === 'error')
    return {
      ...problem,
      severity: 'warning',
      message: `${message}; unless ${source ?? ''} sizes the pools differently`,
    };
  if (restsOn !== 'absence' || adds === 'sizes' || severity === 'info') return problem;
  return {
    ...problem,
    severity: severity === 'warning' && adds === 'anything' ? 'info' : 'warning',
    message: `${message}; unless ${source ?? ''} sees to that`,
  };
}
