import type { ConfigChanges } from '../../flink/configuration';
import { holdsSecret } from '../../flink/secrets';
import { keyNameInVersion } from '../../flink/key-renames';
import type { Plan } from '../../plan/plan';

/** A setting in the user's terms: the prop or key that they wrote, or else the one that they would write. */
export function settingName(plan: Plan, option: string): string {
  const key = option in plan.origins ? option : (keyNameInVersion(plan.version, option) ?? option);
  const origin = plan.origins[key];
  if (origin?.kind === 'prop') return origin.prop;
  if (!isFromProps(plan)) return (origin?.kind === 'file' ? origin.term : undefined) ?? key;
  return (origin?.kind !== 'config' && plan.propOf[key]) || `config['${key}']`;
}

export function isFromProps(plan: Plan): boolean {
  return Object.keys(plan.propOf).length > 0;
}

/** The keys that the user wrote as keys, in `config` or in a file. */
export function writtenKeys({ origins }: Plan): string[] {
  return Object.keys(origins).filter((key) => origins[key]?.kind === 'config' || origins[key]?.kind === 'file');
}

/** A value for a message. A secret is never shown. */
export function quoteValue(key: string, value: string): string {
  if (holdsSecret(key, value)) return 'a secret value';
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 77)}...` : value);
}

/** `set taskManager.memory to 1728m and remove config['...']` */
export function describeChanges(plan: Plan, changes: ConfigChanges): string {
  const steps = Object.entries(changes).map(([key, value]) =>
    value === null ? `remove ${settingName(plan, key)}` : `set ${settingName(plan, key)} to ${value}`,
  );
  return joinWords([...new Set(steps)]);
}

export function joinWords(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) ?? ''}`;
}

export function pluralize(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
