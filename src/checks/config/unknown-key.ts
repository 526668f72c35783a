import { catalogueKeys, findOption } from '../../flink/catalogue';
import { createSpellChecker } from '../../flink/suggest';
import type { FlinkVersion } from '../../flink/version';
import type { Plan } from '../../plan/plan';
import type { Problem, Rule } from '../common/rule';
import { writtenKeysWithStatus } from '../common/written-keys';
import { moveKeyFix } from '../common/move-key';

/** From the image it has spread to many conf files, where it is no slip of their authors. */
const IMAGES_KEY = 'query.server.port';

export const unknownKey: Rule = {
  id: 'unknown-key',
  summary: 'No version of Flink has this key.',
  why: "Flink ignores a key that it does not know, without a word. A near miss of a real key is an error; any other may be the job's own.",
  example: {
    construct: 'FlinkStandalone',
    bad: { config: { 'heartbeat.timout': '60 s' } },
    good: { config: { 'heartbeat.timeout': '60 s' } },
  },
  dependsOn: 'names',

  *check(plan) {
    const unknown = writtenKeysWithStatus(plan, 'unknown');
    if (unknown.length === 0) return;
    const { meantBy, namespaces } = vocabularyOf(plan.version);

    for (const key of unknown) {
      const meant = meantBy(key);
      if (key === IMAGES_KEY)
        yield {
          severity: 'info',
          key,
          message: `no Flink reads ${key}, although the official image sets it`,
          help: 'remove it',
          fix: { [key]: null },
        };
      else if (meant) yield slip(plan, key, meant);
      else if (namespaces.has(namespaceOf(key))) {
        yield {
          severity: 'warning',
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
  readonly meantBy: (key: string) => string | undefined;
  readonly namespaces: ReadonlySet<string>;
}

const vocabularies = new Map<string, Vocabulary>();

/** Made once a version, as a run may check thousands of files. */
function vocabularyOf(version: FlinkVersion): Vocabulary {
  let vocabulary = vocabularies.get(version.plannedAs);
  if (!vocabulary) {
    const known = catalogueKeys(version);
    const names = [...known, ...known.flatMap((key) => findOption(version, key)?.fallbacks ?? [])];
    vocabulary = { meantBy: createSpellChecker(names), namespaces: new Set(known.map(namespaceOf)) };
    vocabularies.set(version.plannedAs, vocabulary);
  }
  return vocabulary;
}

function slip(plan: Plan, key: string, meant: string): Problem {
  const { version } = plan;
  return {
    // A release that we do not know may have added it.
    severity: version.release === version.plannedAs ? 'error' : 'warning',
    key,
    message: `Flink ${version.release} has no key ${key}, and ignores it`,
    help: `did you mean ${meant}?${/[\p{Z}\p{Cf}]/u.test(key) ? ' The key has a space or an invisible character in it' : ''}`,
    fix: moveKeyFix(plan, key, meant),
  };
}

function namespaceOf(key: string): string {
  return key.replace(/\..*/s, '');
}
