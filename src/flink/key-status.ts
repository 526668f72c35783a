import { findOption, listKeysThatFallBackTo, listOptionRevisions } from './catalogue';
import { isDynamicKey } from './dynamic-keys';
import { findCurrentNameOfRenamedKey } from './key-renames';
import { isBefore, type FlinkVersion } from './version';

export type KeyStatus = 'known' | 'renamed' | 'removed' | 'not-yet' | 'unknown';

export function classifyKey(version: FlinkVersion, key: string): KeyStatus {
  if (findCurrentNameOfRenamedKey(version, key)) return 'renamed';
  if (findOption(version, key) || isDynamicKey(version, key)) return 'known';
  const [first] = listOptionRevisions(key);
  if (first) return isBefore(version.plannedAs, first.first) ? 'not-yet' : 'removed';
  // The catalogue starts at Flink 1.7, so a key that was renamed before that appears only as a fallback.
  return listKeysThatFallBackTo(key).length > 0 ? 'removed' : 'unknown';
}

export function isKeyReadBy(version: FlinkVersion, key: string): boolean {
  return ['known', 'renamed'].includes(classifyKey(version, key));
}

/** Whether any version has had an option of this name. */
export function isFlinkKey(key: string): boolean {
  return listOptionRevisions(key).length > 0 || listKeysThatFallBackTo(key).length > 0;
}
