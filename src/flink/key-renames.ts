import { findOption, optionHistory, replacementKeys } from './catalogue';
import type { FlinkVersion } from './version';

/** Translates an option's newest name to its name in this version. Returns `undefined` if the version lacks it. */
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
    for (const revision of optionHistory(name)) {
      for (const fallback of revision.fallbacks ?? []) if (!isGeneralFallback(fallback, name)) names.add(fallback);
    }
  }
  return [...names].slice(1);
}

/** If this version reads the key only as the older name of another option, returns that option's name. */
export function findCurrentName(version: FlinkVersion, key: string): string | undefined {
  const own = findOption(version, key);
  if (own && !own.deprecated) return undefined;
  const readers = replacementKeys(key).filter(
    (newerKey) => newerKey !== key && findOption(version, newerKey)?.fallbacks?.includes(key),
  );
  return readers.find((newerKey) => !findOption(version, newerKey)?.deprecated) ?? (own ? undefined : readers[0]);
}

/** For a key that this version no longer reads, returns the key that has replaced it. */
export function findSuccessorKey(version: FlinkVersion, key: string): string | undefined {
  const names = new Set([key]);
  for (const name of names)
    for (const newerKey of replacementKeys(name)) if (!isGeneralFallback(name, newerKey)) names.add(newerKey);
  return [...names].slice(1).find((name) => findOption(version, name));
}

/**
 * Tells a more general option from an older name. For example, `rest.bind-port` falls back to `rest.port`, but that is
 * still an option of its own.
 */
function isGeneralFallback(fallback: string, key: string): boolean {
  const general = optionHistory(fallback).at(-1);
  const specific = optionHistory(key).at(-1);
  return general !== undefined && !general.deprecated && general.last === specific?.last;
}
