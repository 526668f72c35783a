import recorded from './catalogue.json';
import { isBefore, type FlinkVersion } from './version';

export type OptionType =
  'string' | 'boolean' | 'integer' | 'long' | 'float' | 'memory' | 'duration' | 'enum' | 'list' | 'map';

export interface OptionDefinition {
  readonly type: OptionType;
  readonly default?: string;
  /** The constants of an enum, or of a list of them. */
  readonly values?: readonly string[];
  /** Keys that Flink tries, in this order, when this one is not set: its older names, or a more general option. */
  readonly fallbacks?: readonly string[];
  readonly deprecated?: true;
}

/** The releases in which a key stayed the same. Without `last`, it still holds in the newest. */
export interface OptionRevision extends OptionDefinition {
  readonly first: string;
  readonly last?: string;
}

const CATALOGUE = recorded as Readonly<Record<string, readonly OptionRevision[]>>;

export function optionHistory(key: string): readonly OptionRevision[] {
  return (Object.hasOwn(CATALOGUE, key) && CATALOGUE[key]) || [];
}

export function findOption({ plannedAs }: FlinkVersion, key: string): OptionRevision | undefined {
  return optionHistory(key).find(
    ({ first, last }) => !isBefore(plannedAs, first) && !(last && isBefore(last, plannedAs)),
  );
}

/** The keys of a version, or of all versions. */
export function catalogueKeys(version?: FlinkVersion): string[] {
  return Object.keys(CATALOGUE).filter((key) => !version || findOption(version, key));
}

let replacementsByOldKey: Map<string, Set<string>> | undefined;

/** The keys that have, in any version, fallen back to this one. */
export function replacementKeys(key: string): string[] {
  if (!replacementsByOldKey) {
    replacementsByOldKey = new Map();
    const found = replacementsByOldKey;
    // Most runs are one small file, so this loop is a good part of them.
    for (const heir in CATALOGUE) {
      CATALOGUE[heir]?.forEach(({ fallbacks }) =>
        fallbacks?.forEach((name) => found.set(name, (found.get(name) ?? new Set()).add(heir))),
      );
    }
  }
  return [...(replacementsByOldKey.get(key) ?? [])];
}
