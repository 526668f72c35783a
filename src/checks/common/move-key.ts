import type { ConfigChanges } from '../../flink/configuration';
import { shouldMaskSetting } from '../../flink/secrets';
import { hasUnknownValue, type Plan } from '../../model/plan';

/**
 * Returns a fix that moves a value from the key `from` to the key `to`. If `to` is not given or is already set, the fix
 * only removes `from`. Returns `undefined` if the value to move is missing, is a placeholder or is a secret. Fixes are
 * printed, so they must never contain a secret.
 */
export function buildFixThatMovesKey(plan: Plan, from: string, to?: string): ConfigChanges | undefined {
  const { config } = plan;
  const value = config[from];
  if (to === undefined || to in config) return { [from]: null };
  if (
    value === undefined ||
    hasUnknownValue(plan, from) ||
    shouldMaskSetting(from, value) ||
    shouldMaskSetting(to, value)
  )
    return undefined;
  return { [from]: null, [to]: value };
}
