import { createLineFinder } from '../common/source';
import type { Manifest } from '../kubernetes/documents';
import { findRoleCommand } from '../kubernetes/started-role';
import type { ShellCommand } from '../shell/commands';
import type { FlinkScript } from '../shell/script';
import type { Argument } from '../shell/words';
import { toMapNode, toTextNode, type YamlNode } from '../yaml/node';

/** The options of `docker run` that take no value. */
const SWITCH = /^(-[ditPq]+|--(rm|detach|interactive|tty|privileged|init|read-only|publish-all|no-healthcheck|quiet))$/;

/** The field of a Compose service that each option stands for. */
const FIELD_OF_OPTION: Readonly<Record<string, string>> = {
  '-e': 'environment',
  '--env': 'environment',
  '--env-file': 'env_file',
  '-v': 'volumes',
  '--volume': 'volumes',
  '--mount': 'volumes',
  '--entrypoint': 'entrypoint',
};

const CHARACTERS_TO_COMPARE = 4;

/** A `docker run`, as the values of the fields of a Compose service. */
type Fields = ReadonlyMap<string, readonly Argument[]>;

/**
 * Finds each `docker run` of a script that starts a JobManager or a TaskManager. Such a command says the same as a
 * service of Compose, so they are returned as one Compose file. `rest` is the script without them.
 */
export function takeOutDockerRuns(script: FlinkScript): { containers: Manifest[]; rest: FlinkScript } {
  const { source, commands, initialValues } = script;
  const lineAt = createLineFinder(source.text);
  const variable = initialValues.get('FLINK_PROPERTIES');
  const toNode = (word: Argument): YamlNode => {
    // The lines of the properties are where the variable is set.
    const { offset } = variable && word.text === `FLINK_PROPERTIES=${variable.text}` ? variable : word;
    const line = lineAt(offset);
    // A text whose line breaks are written as `\n`, or that is put together from parts, has no lines of its own.
    const endOfFirstLine = word.text.slice(0, word.text.indexOf('\n') + 1).slice(-CHARACTERS_TO_COMPARE);
    const hasOwnLines = source.text.slice(offset, offset + word.text.length).includes(endOfFirstLine);
    return { line, scalar: { value: word.text, text: word.text, firstLine: hasOwnLines ? line : undefined } };
  };

  const services = new Map<ShellCommand, YamlNode>();
  for (const command of commands) {
    const fields = readDockerRun(command.words);
    const [image] = fields?.get('image') ?? [];
    if (!fields || !image) continue;
    const { line } = toNode(image);
    const lists = [...fields].map(([name, words]) => [name, { line, items: words.map(toNode) }] as const);
    const service = { ...Object.fromEntries(lists), image: toNode(image), network_mode: toTextNode('bridge', line) };
    const words = ['entrypoint', 'command'].flatMap((field) => fields.get(field) ?? []);
    if (findRoleCommand(words.map(toNode))) services.set(command, toMapNode(service, line));
  }
  if (services.size === 0) return { containers: [], rest: script };

  const byName = Object.fromEntries([...services.values()].map((node, index) => [`container ${index + 1}`, node]));
  const manifest: Manifest = {
    file: source.file,
    root: toMapNode({ services: toMapNode(byName, 1) }, 1),
    mayLackFields: [...services.keys()].some(({ words }) => words.some(mayHoldOptions)),
    locate: ({ line }) => source.placeOfLine(line),
  };
  const rest = {
    ...script,
    commands: commands.filter((command) => !services.has(command)),
    initialValues: new Map([...initialValues].filter(([, value]) => value !== variable || !passesProperties(services))),
  };
  return { containers: [manifest], rest };
}

function passesProperties(services: ReadonlyMap<ShellCommand, YamlNode>): boolean {
  return [...services.keys()].some(({ words }) => words.some(({ text }) => text.includes('FLINK_PROPERTIES=')));
}

/** Whether a word is a variable of unknown value, other than one that is named like an image. */
function mayHoldOptions({ text }: Argument): boolean {
  return /^\$\{[^}]*\}$/.test(text) && !/ima?g/i.test(text);
}

function readDockerRun(words: readonly Argument[]): Fields | undefined {
  const start = words.findIndex(
    ({ text }, index) => text === 'run' && /^(docker|podman)$/.test(words[index - 1]?.text ?? ''),
  );
  if (start < 0 || start > 2 || words[0]?.text === 'echo') return undefined;
  const fields = new Map<string, Argument[]>();
  const rest = words.slice(start + 1).values();
  for (const word of rest) {
    if (SWITCH.test(word.text) || mayHoldOptions(word)) continue;
    if (!word.text.startsWith('-')) return fields.set('image', [word]).set('command', [...rest]);
    const [, option = '', attached] = /^([^=]*)(?:=(.*))?$/s.exec(word.text) ?? [];
    const value = attached === undefined ? rest.next().value : { ...word, text: attached };
    const field = FIELD_OF_OPTION[option];
    if (!field || !value) continue;
    const text = option === '--mount' ? convertMountToVolume(value.text) : value.text;
    const values = fields.get(field) ?? [];
    values.push({ ...value, text });
    fields.set(field, values);
  }
  return undefined;
}

/** Writes `type=bind,src=A,target=B` in the short form `A:B`. */
function convertMountToVolume(mount: string): string {
  const [, source = ''] = /(?:^|,)(?:source|src)=([^,]*)/.exec(mount) ?? [];
  const [, target = ''] = /(?:^|,)(?:target|destination|dst)=([^,]*)/.exec(mount) ?? [];
  return `${source}:${target}`;
}
