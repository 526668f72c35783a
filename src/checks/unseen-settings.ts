import { hasUnknownValue, type FilesPlan } from '../model/plan';
import type { AnyRule, Problem } from './common/rule';

/**
 * Adjusts a problem to what the checked files can prove. Returns `undefined` if the problem depends on a value that is
 * a placeholder. Lowers the severity if settings from outside those files could solve the problem.
 */
export function weakenOrDropUnprovenProblem(
  plan: FilesPlan,
  { dependsOn }: AnyRule,
  problem: Problem,
): Problem | undefined {
  const { key, severity, message } = problem;
  if (dependsOn !== 'keyNames' && key !== undefined && hasUnknownValue(plan, key)) return undefined;

  const { unseen, isReadLoosely } = plan.provenance;
  if (isReadLoosely && dependsOn !== 'missingKeys') {
    return { ...problem, severity: severity === 'error' ? 'warning' : 'info', edit: undefined };
  }
  if (!unseen) return problem;
  const { source, mayAdd } = unseen;
  if (dependsOn === 'allMemoryKeys' && mayAdd === 'anything' && severity === 'error') {
    return { ...problem, severity: 'warning', message: `${message}; unless ${source} sizes the pools differently` };
  }
  if (dependsOn === 'missingKeys' && unseen.isMostOfIt) return undefined;
  if (dependsOn === 'missingKeys' && mayAdd !== 'processSizes' && severity !== 'info') {
    const lowered = severity === 'warning' && mayAdd === 'anything' ? 'info' : 'warning';
    return { ...problem, severity: lowered, message: `${message}, unless ${source} has the missing setting` };
  }
  return problem;
}
