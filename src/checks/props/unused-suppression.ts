import { suggestSpelling } from '../../flink/suggest';
import type { Suppression } from '../../props/flink';
import type { Problem, Rule } from '../common/rule';

export const unusedSuppression: Rule = {
  id: 'unused-suppression',
  summary: 'A suppression matches no finding.',
  why: 'It would hide the next real finding of that rule, for a reason that no longer applies.',
  example: {
    construct: 'FlinkStandalone',
    bad: { suppress: [{ rule: 'heap-too-small', reason: 'a test cluster' }] },
    good: {},
  },

  // Only the engine knows which suppressions were used, so it calls the function below after all other rules.
  check: () => [],
};

export function describeUnusedSuppression(suppression: Suppression, ruleIds: readonly string[]): Problem {
  const { rule, reason, key, prop } = suppression;
  const report = (message: string, help: string): Problem => ({ severity: 'warning', prop: 'suppress', message, help });
  if (!reason) return report(`${rule} is not suppressed: the comment gives no reason`, "write why after the rule's id");
  if (ruleIds.includes(rule)) {
    const subject = key ?? prop;
    return report(
      `${rule} is suppressed${subject ? ` for ${subject}` : ''}, but finds nothing`,
      'remove the suppression',
    );
  }
  const intended = suggestSpelling(rule, ruleIds);
  const help = intended ? `did you mean ${intended}?` : 'remove the suppression';
  return report(`${rule} is suppressed, but there is no such rule`, help);
}
