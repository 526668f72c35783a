import { optionHistory, type OptionType } from '../../flink/catalogue';
import type { Misreading, Place } from '../../model/files-provenance';
import type { Setting } from '../common/setting';

/** A conf file is read in two ways: as its author meant it, and as Flink does. Each difference is a `Misreading`. */
export interface ParsedConf {
  /** The settings as the author meant them. Rules judge these, so that a lost line is not also reported as missing. */
  readonly settings: readonly Setting[];
  /** What Flink's loader returns. It is absent if the loader fails. */
  readonly loaded?: ReadonlyMap<string, string>;
  readonly misreadings: readonly Misreading[];
  /** Whether the file may have more settings than we can read, because it is a template or does not parse. */
  readonly mayHaveUnseenSettings: boolean;
  /** Each comment by its line in the text. */
  readonly comments: ReadonlyMap<number, string>;
}

/** A key's type in the newest version that has it. A key that no version has counts as a string. */
export function latestOptionType(key: string): OptionType {
  return optionHistory(key).at(-1)?.type ?? 'string';
}

/** If quotes enclose the whole value, returns the text between them. */
export function stripQuotes(value: string): string | undefined {
  const match = /^"([^"]*)"$|^'([^']*)'$/.exec(value);
  return match ? (match[1] ?? match[2]) : undefined;
}

/** Whether quotes stay part of a value. Flink removes them from lists and maps, and double quotes from JVM options. */
export function keepsQuotes(key: string, value: string): boolean {
  return !['list', 'map'].includes(latestOptionType(key)) && !(key.startsWith('env.java.') && value.startsWith('"'));
}

/** If `migrate-config-file.sh > config.yaml` fails, it leaves a Java stack trace in the file. */
export function containsStackTrace(text: string): boolean {
  return /^[ \t]+at [\w$.<>/]+\([\w .:$]*\)/m.test(text);
}

export function stackTraceMisreading(place: Place): Misreading {
  const remedy = 'restore the file; the command that was to write it has failed';
  return { kind: 'refused', ...place, cause: 'it holds a Java stack trace, not settings', remedy };
}

/** A misreading for each setting whose key was set before. */
export function findDuplicateKeys(settings: readonly Setting[]): Misreading[] {
  const values = new Map<string, string>();
  return settings.flatMap(({ key, value, file, line, isLost }): Misreading[] => {
    if (isLost) return [];
    const before = values.get(key);
    values.set(key, value);
    return before === undefined
      ? []
      : [{ kind: 'duplicate', file, line, key, effect: before === value ? 'none' : 'replaces' }];
  });
}
