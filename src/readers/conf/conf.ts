import { optionHistory, type OptionType } from '../../flink/catalogue';
import type { Place } from '../../plan/plan';
import type { Misreading } from '../../plan/reading';

export interface Setting extends Place {
  readonly key: string;
  readonly value: string;
  /** Only a template or a shell will tell the value. */
  readonly isUnknown?: boolean;
  /** What the user wrote, if it is not the key: `-ytm`. */
  readonly term?: string;
  /** Flink skips its line. */
  readonly isLost?: boolean;
  /** A YAML list, whose value is its flow form. */
  readonly isList?: boolean;
}

/** A conf file, read twice: as its author meant it, and as Flink does. Each difference is a misreading. */
export interface ParsedConf {
  /** As meant, in order. Rules judge these, so that a lost line is one finding, and not also a missing setting. */
  readonly settings: readonly Setting[];
  /** What Flink's loader returns; nothing if it fails. */
  readonly loaded?: ReadonlyMap<string, string>;
  readonly misreadings: readonly Misreading[];
  /** Whether it may hold settings that we cannot see: it is a template, or does not parse. */
  readonly mayHaveUnseenSettings: boolean;
  /** Each comment by its line in the text. */
  readonly comments: ReadonlyMap<number, string>;
}

/** The type that a key has had last. One that the catalogue lacks is text. */
export function latestOptionType(key: string): OptionType {
  return optionHistory(key).at(-1)?.type ?? 'string';
}

/** The text between quotes that enclose a whole value. */
export function stripQuotes(value: string): string | undefined {
  const match = /^"([^"]*)"$|^'([^']*)'$/.exec(value);
  return match ? (match[1] ?? match[2]) : undefined;
}

/** Flink takes the quotes off lists and maps, and its scripts take double ones off JVM options. */
export function keepsQuotes(key: string, value: string): boolean {
  return !['list', 'map'].includes(latestOptionType(key)) && !(key.startsWith('env.java.') && value.startsWith('"'));
}

/** What a failed `migrate-config-file.sh > config.yaml` leaves. */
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
