import type { ConfigChanges } from '../../flink/configuration';
import { keyNameInVersion } from '../../flink/key-renames';
import { holdsSecret } from '../../flink/secrets';
import type { Plan } from '../../model/plan';
import { joinWords } from '../../text/words';

const MAX_SHOWN_CHARACTERS = 80;

/** Names a setting as the user knows it: by the prop, flag or key that they wrote, or else the one that they would write. */
export function settingName({ version, provenance }: Plan, option: string): string {
  const key = option in provenance.origins ? option : (keyNameInVersion(version, option) ?? option);
  if (provenance.kind === 'files') {
    const origin = provenance.origins[key];
    return origin?.kind === 'file' && origin.writtenAs ? origin.writtenAs.name : key;
  }
  const origin = provenance.origins[key];
  if (origin?.kind === 'prop') return origin.prop;
  const prop = origin?.kind === 'config' ? undefined : provenance.propByKey[key];
  return prop ?? configProp(key);
}

/** The path of a key inside the `config` prop. */
export function configProp(key: string): string {
  return `config['${key}']`;
}

/** Quotes a value for a message. A value that may be a secret is never shown. */
export function quoteValue(key: string, value: string): string {
  if (holdsSecret(key, value)) return 'a secret value';
  const isLong = value.length > MAX_SHOWN_CHARACTERS;
  return JSON.stringify(isLong ? `${value.slice(0, MAX_SHOWN_CHARACTERS - 3)}...` : value);
}

/** Words changes as an instruction, such as `set taskManager.memory to 1728m and remove config['...']`. */
export function describeChanges(plan: Plan, changes: ConfigChanges): string {
  const steps = Object.entries(changes).map(([key, value]) =>
    value === null ? `remove ${settingName(plan, key)}` : `set ${settingName(plan, key)} to ${value}`,
  );
  return joinWords([...new Set(steps)]);
}
