import type { Suppression } from '../props/flink';
import { isPropWithin } from '../props/validation/invalid-prop';
import type { Finding, SuppressedFinding } from './common/rule';
import { invalidProp } from './props/invalid-prop';
import { RULES } from './rules';

const FORMER_IDS = new Map(RULES.map(({ id, formerId }) => [id, formerId]));

/** Separates the findings that a suppression covers from the others, and lists the suppressions that cover none. */
export function suppressFindings<Given extends Suppression>(
  all: readonly Finding[],
  suppressions: readonly Given[],
): { findings: Finding[]; suppressed: SuppressedFinding[]; unused: Given[] } {
  const findings: Finding[] = [];
  const suppressed: SuppressedFinding[] = [];
  const used = new Set<Given>();
  for (const finding of all) {
    const suppression = suppressions.find((each) => doesSuppressionMatchFinding(each, finding));
    if (suppression) {
      used.add(suppression);
      suppressed.push({ ...finding, reason: suppression.reason });
    } else {
      findings.push(finding);
    }
  }
  return { findings, suppressed, unused: suppressions.filter((suppression) => !used.has(suppression)) };
}

function doesSuppressionMatchFinding({ rule, key, prop }: Suppression, finding: Finding): boolean {
  // `invalid-prop` cannot be suppressed. An invalid prop is left out of the output, so the deployment would differ from
  // what the user wrote.
  if (finding.rule === invalidProp.id) return false;
  if (rule !== finding.rule && rule !== FORMER_IDS.get(finding.rule)) return false;
  if (key !== undefined && key !== finding.key) return false;
  return prop === undefined || (finding.prop !== undefined && isPropWithin(finding.prop, prop));
}
