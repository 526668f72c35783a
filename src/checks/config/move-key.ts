import type { Changes } from '../../flink/configuration';
import { isSecretKey } from '../../flink/open-keys';
import type { Plan } from '../../plan/plan';

/** The fix that moves a value to another key, or drops it. A secret has to be moved by hand, as a fix is shown. */
export function moveKey({ config }: Plan, from: string, to?: string): Changes | undefined {
  const value = config[from];
  if (to === undefined || to in config) return { [from]: null };
  return value === undefined || isSecretKey(from) || isSecretKey(to) ? undefined : { [from]: null, [to]: value };
}
