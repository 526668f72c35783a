import { replacementKeys, optionHistory, findOption } from './catalogue';
import type { FlinkVersion } from './version';

/** The name that an option, given by any later name, has in this version; nothing if the version lacks it. */
export function keyNameInVersion(version: FlinkVersion, key: string): string | undefined {
  return findOption(version, key) ? key : olderNames(key).find((name) => findOption(version, name));
}

/** The keys that Flink reads for an option, in its order of preference. */
export function keysReadForOption(version: FlinkVersion, key: string): readonly string[] {
  const name = keyNameInVersion(version, key);
  return name ? [name, ...(findOption(version, name)?.fallbacks ?? [])] : [];
}

/** Every name that an option has had before this one. */
export function olderNames(key: string): string[] {
  const names = new Set([key]);
  for (const name of names) {
    for (const era of optionHistory(name)) {
      for (const fallback of era.fallbacks ?? []) if (!isGeneralFallback(fallback, name)) names.add(fallback);
    }
  }
  return [...names].slice(1);
}

/** The option that reads this older name in this version, if it is not an option of its own there. */
export function findCurrentName(version: FlinkVersion, key: string): string | undefined {
  const own = findOption(version, key);
  if (own && !own.deprecated) return undefined;
  const readers = replacementKeys(key).filter(
    (heir) => heir !== key && findOption(version, heir)?.fallbacks?.includes(key),
  );
  return readers.find((heir) => !findOption(version, heir)?.deprecated) ?? (own ? undefined : readers[0]);
}

/** The option of this version that took over from a key which the version no longer reads. */
export function findSuccessorKey(version: FlinkVersion, key: string): string | undefined {
  const names = new Set([key]);
  for (const name of names)
    for (const heir of replacementKeys(name)) if (!isGeneralFallback(name, heir)) names.add(heir);
  return [...names].slice(1).find((name) => findOption(version, name));
}

/** Whether a fallback is a more general option that lives on (`rest.port` for `rest.bind-port`), not an older name. */
function isGeneralFallback(fallback: string, key: string): boolean {
  const general = optionHistory(fallback).at(-1);
  const specific = optionHistory(key).at(-1);
  return general !== undefined && !general.deprecated && general.last === specific?.last;
}
