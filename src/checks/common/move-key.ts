import type { ConfigChanges } from '../../flink/configuration';
import { holdsSecret } from '../../flink/secrets';
import { hasUnknownValue, type Plan } from '../../model/plan';

/**
 * The fix that moves a value to another key. Without a new key, or if that is set already, it only removes the old one.
 * There is no fix for a secret value, because a fix is printed.
 */
export function moveKeyFix(plan: Plan, from: string, to?: string): ConfigChanges | undefined {
  const { config } = plan;
  const value = config[from];
  if (to === undefined || to in config) return { [from]: null };
  if (value === undefined || hasUnknownValue(plan, from) || holdsSecret(from, value) || holdsSecret(to, value))
    return undefined;
  return { [from]: null, [to]: value };
}
