import { suggestSpelling } from '../flink/suggest';
import type { Suppression } from '../props/flink';
import type { Problem, Rule } from './common/rule';

/** It has no check of its own: only the engine knows what was suppressed. */
export const unusedSuppression: Rule = {
  id: 'unused-suppression',
  summary: 'A suppression matches no finding.',
  why: 'It would hide the next real finding of that rule, for a reason that no longer applies.',
  example: {
    construct: 'FlinkStandalone',
    bad: { suppress: [{ rule: 'heap-too-small', reason: 'a test cluster' }] },
    good: {},
  },
};

export function staleSuppressions(unused: readonly Suppression[], rules: readonly Rule[]): Problem[] {
  const ids = rules.map(({ id }) => id);
  return unused.map(({ rule, reason }) => {
    if (!reason)
      return {
        severity: 'warning',
        message: `${rule} is not suppressed: the comment gives no reason`,
        help: "write why after the rule's id",
      };
    const meant = ids.includes(rule) ? undefined : suggestSpelling(rule, ids);
    return {
      severity: 'warning',
      prop: 'suppress',
      message: ids.includes(rule)
        ? `${rule} is suppressed, but finds nothing`
        : `${rule} is suppressed, but there is no such rule`,
      help: meant ? `did you mean ${meant}?` : 'remove the suppression',
    };
  });
}
