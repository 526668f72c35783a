import { catalogueKeys, findOption } from '../../flink/catalogue';
import { findKeySetForOption } from '../../flink/configuration';
import { findCurrentNameOfRenamedKey } from '../../flink/key-renames';
import { Key } from '../../flink/keys';
import { createMisrememberedKeyFinder, listWordsOfKey } from '../../flink/misremembered-keys';
import { createSpellChecker } from '../../flink/suggest';
import type { FlinkVersion } from '../../flink/version';
import { isForVendor, type Plan } from '../../model/plan';
import { buildEditThatRenamesKey } from '../common/line-edits';
import { buildFixThatMovesKey } from '../common/move-key';
import type { Problem, Rule } from '../common/rule';
import { listUserWrittenKeysWithStatus } from '../common/written-keys';

/** No Flink reads this key, but the official image writes it, and from there it was copied into many conf files. */
const KEY_FROM_IMAGE = 'query.server.port';

const NAMES_VENDOR = /\b(confluent|cloudera|emr|ververica)\b/;

const SHORTEST_CERTAIN_TYPO = 12;

/** No key has such a word, but it is only a few letters from one that means the opposite. */
const OPPOSITE_WORDS = ['detached'];

export const unknownKey: Rule = {
  id: 'unknown-key',
  summary: 'No version of Flink has this key.',
  why: 'Flink ignores a key that it does not know, without a word. A key that looks like a typo of a real key is an error. A key that has the words of a real key in another order or form is a warning. Any other key may be one that your job reads, and is at most a warning.',
  evidence:
    'From the source code of Flink 1.20: `GlobalConfiguration` loads any key without checking its name, and `Configuration.getRawValueFromOption` looks up only exact names, so a misspelt key is never read.',
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 'heartbeat.timout': '60 s' } },
    good: { config: { 'heartbeat.timeout': '60 s' } },
  },
  dependsOn: 'keyNames',

  *check(plan) {
    const unknown = listUserWrittenKeysWithStatus(plan, 'unknown');
    if (unknown.length === 0) return;
    const { findIntendedKey, findMisrememberedKey, namespaces } = getVocabulary(plan.version);

    for (const key of unknown) {
      const withSameWords = findMisrememberedKey(key);
      const nearest = findIntendedKey(key);
      const currentName = nearest && (findCurrentNameOfRenamedKey(plan.version, nearest) ?? nearest);
      // The words of a key say more about what was meant than its letters do.
      const meant = withSameWords === undefined || withSameWords === currentName ? nearest : undefined;
      if (key === KEY_FROM_IMAGE)
        yield {
          severity: 'info',
          key,
          message: `no Flink reads ${key}, although the official image sets it`,
          help: 'remove it',
          fix: { [key]: null },
        };
      else if (meant) yield describeTypo(plan, key, meant, namespaces.has(firstSegment(key)));
      else if (withSameWords) {
        const isSetAsWell = findKeySetForOption(plan, withSameWords) !== undefined;
        yield {
          severity: isSetAsWell ? 'info' : 'warning',
          key,
          message: `Flink ${plan.version.release} has no key ${key}, and ignores it`,
          help: isSetAsWell ? `remove it, as ${withSameWords} is set` : `did you mean ${withSameWords}?`,
          fix: buildFixThatMovesKey(plan, key, withSameWords),
        };
      } else if (namespaces.has(firstSegment(key))) {
        yield {
          // A vendor's build of Flink has keys of its own.
          severity: isForVendor(plan) || NAMES_VENDOR.test(key) ? 'info' : 'warning',
          key,
          message: `Flink ${plan.version.release} has no key ${key}`,
          help: 'remove it, unless your job or a plugin reads it',
        };
      } else
        yield {
          severity: 'info',
          key,
          message: `${key} is not a Flink key`,
          help: 'keep it if your job or a plugin reads it',
        };
    }
  },
};

interface Vocabulary {
  readonly findIntendedKey: (key: string) => string | undefined;
  readonly findMisrememberedKey: (key: string) => string | undefined;
  readonly namespaces: ReadonlySet<string>;
}

const vocabularies = new Map<string, Vocabulary>();

/**
 * Returns a spell checker for the keys of a Flink version, and the set of those keys' first segments. The result is
 * cached for each version, because one run may check thousands of files.
 */
function getVocabulary(version: FlinkVersion): Vocabulary {
  let vocabulary = vocabularies.get(version.plannedAs);
  if (!vocabulary) {
    const known = catalogueKeys(version);
    const names = [...known, ...known.flatMap((key) => findOption(version, key)?.fallbacks ?? [])];
    const findNearest = createSpellChecker(names);
    vocabulary = {
      findIntendedKey(key) {
        const nearest = findNearest(key);
        return nearest !== undefined && differsInWholeWord(key, nearest, names) ? undefined : nearest;
      },
      findMisrememberedKey: createMisrememberedKeyFinder(version, names),
      namespaces: new Set(known.map(firstSegment)),
    };
    vocabularies.set(version.plannedAs, vocabulary);
  }
  return vocabulary;
}

/** Whether a key has a real word that its neighbour lacks, as `min` for `max`. That is another key, and not a typo. */
function differsInWholeWord(key: string, neighbour: string, names: readonly string[]): boolean {
  const ofNeighbour = listWordsOfKey(neighbour).join('');
  const extraWords = listWordsOfKey(key).filter((word) => /^[a-z]+$/.test(word) && !ofNeighbour.includes(word));
  return extraWords.some(
    (word) =>
      OPPOSITE_WORDS.includes(word) || names.some((name) => name.includes(word) && listWordsOfKey(name).includes(word)),
  );
}

function describeTypo(plan: Plan, key: string, meant: string, isInFlinkNamespace: boolean): Problem {
  const { version } = plan;
  // A short key of the job's own, such as `db.port`, is close to a key of Flink's by chance.
  // A job may also put a short prefix of its own before one of Flink's keys.
  const mayBeJobsOwn = !isInFlinkNamespace && (key.length < SHORTEST_CERTAIN_TYPO || key.endsWith(`.${meant}`));
  // Without a list of reporters, Flink starts all that are configured.
  const holdsAnyway =
    meant === Key.reporters || plan.config[key] === (plan.config[meant] ?? findOption(version, meant)?.default);
  // If the release is newer than flinkplan knows, the key may be a new option and not a typo.
  const isCertain = version.release === version.plannedAs && !mayBeJobsOwn && !holdsAnyway;
  return {
    severity: isCertain ? 'error' : 'warning',
    key,
    message: `Flink ${version.release} has no key ${key}, and ignores it`,
    help: `did you mean ${meant}?${/[\p{Z}\p{Cf}]/u.test(key) ? ' The key has a space or an invisible character in it' : ''}`,
    fix: buildFixThatMovesKey(plan, key, meant),
    edit: isCertain ? buildEditThatRenamesKey(plan, key, meant) : undefined,
  };
}

function firstSegment(key: string): string {
  return key.replace(/\..*/s, '');
}
