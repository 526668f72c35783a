import { heirsOf, historyOf, optionIn } from './catalogue';
import { isOpenKey } from './open-keys';
import { readAs } from './spelling';
import { isBefore, type FlinkVersion } from './version';

export type KeyStatus = 'known' | 'renamed' | 'removed' | 'not-yet' | 'unknown';

export function statusOf(version: FlinkVersion, key: string): KeyStatus {
  if (readAs(version, key)) return 'renamed';
  if (optionIn(version, key) || isOpenKey(version, key)) return 'known';
  const [first] = historyOf(key);
  if (first) return isBefore(version.plannedAs, first.first) ? 'not-yet' : 'removed';
  // A name from before 1.7 shows only as the fallback of another.
  return heirsOf(key).length > 0 ? 'removed' : 'unknown';
}

export function isReadBy(version: FlinkVersion, key: string): boolean {
  return ['known', 'renamed'].includes(statusOf(version, key));
}

/** Whether any version has had an option of this name. */
export function isFlinkKey(key: string): boolean {
  return historyOf(key).length > 0 || heirsOf(key).length > 0;
}
