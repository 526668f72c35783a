import { MODULE_OPTIONS } from '../flink/java';
import { findCurrentNameOfRenamedKey, findSuccessorOfRemovedKey, keyNameInVersion } from '../flink/key-renames';
import { isKeyReadBy } from '../flink/key-status';
import { shouldMaskSetting } from '../flink/secrets';
import { haveSameMeaning } from '../flink/value-rules';
import type { FlinkVersion } from '../flink/version';
import type { DeferredSetting, Deployment } from '../model/deployment';
import { compareValues, HIDDEN_VALUE, type Difference } from './difference';

/** Lists the Flink options whose values differ. Renaming a key, or writing `2g` for `2048m`, is no difference. */
export function listSettingDifferences(before: Deployment, after: Deployment): Difference[] {
  const oldValues = readValuesByCurrentName(before, after.version);
  const newValues = readValuesByCurrentName(after, after.version);
  for (const [key, newValue] of newValues) {
    const oldValue = oldValues.get(key);
    if (oldValue !== undefined && haveSameMeaning(after.version, key, oldValue, newValue)) oldValues.set(key, newValue);
  }
  const show = (key: string, value: string): string =>
    shouldMaskSetting(key, value) && !isSecretReference(value)
      ? HIDDEN_VALUE
      : value.replace(MODULE_OPTIONS.join(' '), '<module options for Java 17>');
  return compareValues('setting', oldValues, newValues, show).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Returns the settings of a deployment under the names that `version` has for them. */
function readValuesByCurrentName(deployment: Deployment, version: FlinkVersion): Map<string, string> {
  const values = new Map<string, string>();
  const deferred = deployment.deferredSettings.map(({ key, value }) => [key, describeDeferredValue(value)] as const);
  for (const [key, value] of [...Object.entries(deployment.config), ...deferred]) {
    const name = findNameAfterUpgrade(key, deployment.version, version) ?? key;
    // If an option is set under two names, Flink reads the current one.
    if (name === key || !values.has(name)) values.set(name, value);
  }
  return values;
}

/** Returns the name that version `to` has for a key that was written for version `from`, if it knows one. */
function findNameAfterUpgrade(key: string, from: FlinkVersion, to: FlinkVersion): string | undefined {
  if (isKeyReadBy(to, key)) return findCurrentNameOfRenamedKey(to, key);
  // A key that neither version reads had no effect before, so it must not count as its successor.
  if (!isKeyReadBy(from, key)) return undefined;
  return findSuccessorOfRemovedKey(to, key) ?? keyNameInVersion(to, key);
}

function describeDeferredValue(value: DeferredSetting['value']): string {
  if (typeof value === 'string') return value;
  return 'env' in value ? `<the variable ${value.env}>` : `<key ${value.key} of the Secret ${value.secret}>`;
}

function isSecretReference(value: string): boolean {
  return /^<(the variable \w+|key [\w.-]+ of the Secret [\w.-]+)>$/.test(value);
}
