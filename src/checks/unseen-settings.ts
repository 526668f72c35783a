import { hasUnknownValue, type FilesPlan } from '../model/plan';
import type { AnyRule, Problem } from './common/rule';

/**
 * Weakens a problem to what the files can prove. It is dropped if it depends on a placeholder, and its severity is
 * lowered if settings that we cannot see could make it untrue.
 */
export function allowForUnseenSettings(plan: FilesPlan, { dependsOn }: AnyRule, problem: Problem): Problem | undefined {
  const { key, severity, message } = problem;
  if (dependsOn !== 'keyNames' && key !== undefined && hasUnknownValue(plan, key)) return undefined;

  const { unseen } = plan.provenance;
  if (!unseen) return problem;
  const { source, mayAdd } = unseen;
  if (dependsOn === 'allMemoryKeys' && mayAdd === 'anything' && severity === 'error') {
    return { ...problem, severity: 'warning', message: `${message}; unless ${source} sizes the pools differently` };
  }
  if (dependsOn === 'missingKeys' && mayAdd !== 'processSizes' && severity !== 'info') {
    const lowered = severity === 'warning' && mayAdd === 'anything' ? 'info' : 'warning';
    return { ...problem, severity: lowered, message: `${message}; unless ${source} sees to that` };
  }
  return problem;
}
