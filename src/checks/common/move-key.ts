import type { ConfigChanges } from '../../flink/configuration';
import { holdsSecret } from '../../flink/secrets';
import type { Plan } from '../../plan/plan';
import { hasUnknownValue } from '../../plan/reading';

/** The fix that moves a value to another key, or drops it. A secret has to be moved by hand, as a fix is shown. */
export function moveKeyFix(plan: Plan, from: string, to?: string): ConfigChanges | undefined {
  const { config } = plan;
  const value = config[from];
  if (to === undefined || to in config) return { [from]: null };
  if (value === undefined || hasUnknownValue(plan, from) || holdsSecret(from, value) || holdsSecret(to, value))
    return undefined;
  return { [from]: null, [to]: value };
}
