import { heirsOf, historyOf, optionIn } from './catalogue';
import type { FlinkVersion } from './version';

/** The name that an option, given by any later name, has in this version; nothing if the version lacks it. */
export function spell(version: FlinkVersion, key: string): string | undefined {
  return optionIn(version, key) ? key : olderNames(key).find((name) => optionIn(version, name));
}

/** The keys that Flink reads for an option, in its order of preference. */
export function lookupOrder(version: FlinkVersion, key: string): readonly string[] {
  const name = spell(version, key);
  return name ? [name, ...(optionIn(version, name)?.fallbacks ?? [])] : [];
}

/** Every name that an option has had before this one. */
export function olderNames(key: string): string[] {
  const names = new Set([key]);
  for (const name of names) {
    for (const era of historyOf(name)) {
      for (const fallback of era.fallbacks ?? []) if (!isOptionBeside(fallback, name)) names.add(fallback);
    }
  }
  return [...names].slice(1);
}

/** The option that reads this older name in this version, if it is not an option of its own there. */
export function readAs(version: FlinkVersion, key: string): string | undefined {
  const own = optionIn(version, key);
  if (own && !own.deprecated) return undefined;
  const readers = heirsOf(key).filter((heir) => heir !== key && optionIn(version, heir)?.fallbacks?.includes(key));
  return readers.find((heir) => !optionIn(version, heir)?.deprecated) ?? (own ? undefined : readers[0]);
}

/** The option of this version that took over from a key which the version no longer reads. */
export function successorOf(version: FlinkVersion, key: string): string | undefined {
  const names = new Set([key]);
  for (const name of names) for (const heir of heirsOf(name)) if (!isOptionBeside(name, heir)) names.add(heir);
  return [...names].slice(1).find((name) => optionIn(version, name));
}

/** Whether a fallback is a more general option that lives on (`rest.port` for `rest.bind-port`), not an older name. */
function isOptionBeside(fallback: string, key: string): boolean {
  const [general, specific] = [historyOf(fallback).at(-1), historyOf(key).at(-1)];
  return general !== undefined && !general.deprecated && general.last === specific?.last;
}
