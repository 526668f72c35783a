import type { Job } from '../../model/job';
import { unescapeVariableReferences } from '../../model/pod/pod-parts';
import type { YamlNode } from '../yaml/node';
import { findRoleCommand } from './started-role';

/** The options of `standalone-job` that take a value. Each short form is mapped to its long form. */
const OPTIONS_WITH_VALUE: Readonly<Record<string, string>> = {
  '-j': '--job-classname',
  '-jid': '--job-id',
  '-s': '--fromSavepoint',
  '-jars': '--jars',
  '-h': '--host',
  '-r': '--webui-port',
  '-c': '--configDir',
  '-D': '-D',
};

/**
 * Reads the job from the command of a container that runs a standalone application. Returns `undefined` for any other
 * container.
 */
export function readStandaloneJob(words: readonly YamlNode[]): Job | undefined {
  const command = findRoleCommand(words);
  if (command !== 'standalone-job' && command !== 'job-cluster') return undefined;
  const texts = words.map((word) => unescapeVariableReferences(word.scalar?.text ?? ''));
  const start = texts.indexOf(command);
  // The command is part of a longer text, such as a shell script, so its options cannot be told apart.
  if (start < 0) return { kind: 'unknown', args: [] };

  const { options, args } = parseOptions(texts.slice(start + 1));
  const settings = {
    args,
    mainClass: options.get('--job-classname'),
    fromSavepoint: options.get('--fromSavepoint'),
    allowNonRestoredState: options.has('--allowNonRestoredState') ? true : undefined,
  };
  const jar = options.get('--jars');
  return jar === undefined ? { kind: 'classPath', ...settings } : { kind: 'jar', jar, ...settings };
}

/**
 * Splits the words after `standalone-job` into Flink's options and the job's arguments. Like Flink, it stops reading
 * options at `--`, or at the first word that it does not know.
 */
function parseOptions(texts: readonly string[]): { options: Map<string, string | undefined>; args: string[] } {
  const options = new Map<string, string | undefined>();
  const rest = [...texts];
  for (let [word] = rest; word !== undefined; [word] = rest) {
    const [, longName] = Object.entries(OPTIONS_WITH_VALUE).find((names) => names.includes(word)) ?? [];
    if (longName) options.set(longName, rest[1]);
    else if (word === '-n' || word === '--allowNonRestoredState') options.set('--allowNonRestoredState', undefined);
    else if (!word.startsWith('-D')) break;
    rest.splice(0, longName ? 2 : 1);
  }
  return { options, args: rest[0] === '--' ? rest.slice(1) : rest };
}
