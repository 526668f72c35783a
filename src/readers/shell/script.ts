import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { FlinkplanError } from '../../flink/error';
import { decodeText } from '../../flink/text-encoding';
import type { FlinkVersion } from '../../flink/version';
import { isGeneratedByFlinkplan } from '../common/generated';
import { createLineFinder, toExcerpt, type Source } from '../common/source';
import { stripTemplateTags } from '../common/template';
import { chooseConfFileName } from '../conf/conf-file';
import { MAY_HOLD_FLINK_SQL } from '../sql/set-statements';
import { listClientCalls, runsOtherCommand, type ParsedCall } from './call';
import { parseScript, type ParsedScript, type ShellCommand } from './commands';
import type { Argument } from './words';

/** A script, with the calls of Flink's client that it makes. */
export interface FlinkScript extends ParsedScript {
  readonly source: Source;
  /** The calls of this script and of those inside it. */
  readonly calls: readonly ParsedCall[];
  /** The scripts in its arguments and here-documents, as after `bash -c`. */
  readonly innerScripts: readonly FlinkScript[];
  /** Makes a source of an argument or a here-document, whose lines lead into the script. */
  readonly toSource: (word: Argument) => Source;
}

/** A quick test of whether a text is worth parsing: it has the words `flink` and `run`, or starts a session. */
export const MAY_CALL_FLINK =
  /^(?=[^]*?flink)(?=[^]*?(?<![\w.-])run(-application)?["']?[\s,])|-session\.sh|flink-yarn-session/i;

/** Like `MAY_CALL_FLINK`, and also matches the other ways in which a script starts Flink or gives it settings. */
export const MAY_CONFIGURE_FLINK = new RegExp(
  `${MAY_CALL_FLINK.source}|flink-conf|config\\.yaml|conf(ig)?_file|FLINK_PROPERTIES|(sql-client|sql-gateway|manager|-job)\\.sh|\\.sh["']?\\s[^]{0,500}-D|docker run|${MAY_HOLD_FLINK_SQL.source}`,
  'i',
);

const MAX_NESTED_SHELLS = 3;

/** Parses a script file. A hand-written script may be a template, so any template tags are removed from it first. */
export async function readScriptFile(source: Source): Promise<FlinkScript> {
  if (!isGeneratedByFlinkplan(source.text)) {
    const script = await parseScriptAndFindCalls({ ...source, text: stripTemplateTags(source.text).text });
    const hasCrlf = source.bytes !== undefined && /^.*\r\n/.test(decodeText(source.bytes.subarray(0, 1000)));
    if (!hasCrlf) return script;
    const brokenCall = { cause: 'crlf', ...source.placeOfLine(1) } as const;
    return { ...script, calls: script.calls.map((call) => ({ ...call, brokenCall })) };
  }
  // In a generated script a carriage return is part of an argument, unless git has converted the whole file to CRLF.
  const exactText = source.bytes ? decodeText(source.bytes) : source.text;
  return parseScriptAndFindCalls({ ...source, text: /^.*\r/.test(exactText) ? source.text : exactText });
}

/** Reads the text of a script exactly as it is. */
export async function parseScriptAndFindCalls(source: Source, depth = 0): Promise<FlinkScript> {
  const script = await parseScript(source);
  const lineAt = createLineFinder(source.text);
  const toSource = ({ offset, text }: Argument): Source => toExcerpt(source, lineAt(offset), text);
  const innerScripts: FlinkScript[] = [];
  for (const word of depth < MAX_NESTED_SHELLS ? script.commands.flatMap(listPossibleScripts) : []) {
    // The script may be the value of an option, as in `--command=…`.
    const text = word.text.replace(/^--[\w-]+=/, '').replaceAll('${...}', '${OUTPUT}');
    const inner = await tryParseEmbeddedScript(toSource({ ...word, text }), depth + 1);
    if (inner) innerScripts.push(inner);
  }
  const calls = [...listClientCalls(source, script), ...innerScripts.flatMap((inner) => inner.calls)];
  return { ...script, source, calls, innerScripts, toSource };
}

/** What follows `bash -c`, `ssh HOST` or `eval` is a script of its own, and so is a here-document that is saved as one. */
function listPossibleScripts(command: ShellCommand): Argument[] {
  const { words, input, outputFile = '' } = command;
  const saved = input && outputFile.endsWith('.sh') ? [input] : [];
  const texts = runsOtherCommand(words) ? listTexts(command) : saved;
  return texts.filter(
    ({ text }) => /\s/.test(text) && !text.startsWith('FLINK_PROPERTIES=') && MAY_CONFIGURE_FLINK.test(text),
  );
}

/** Lists the words of a command, and its here-document. */
export function listTexts({ words, input }: ShellCommand): readonly Argument[] {
  return input ? [...words, input] : words;
}

export function listWithInnerScripts(script: FlinkScript): FlinkScript[] {
  return [script, ...script.innerScripts.flatMap(listWithInnerScripts)];
}

/** Parses a text that is probably a script. If it is not, that is no failure of the file that holds it. */
export function tryParseEmbeddedScript(source: Source, depth = 0): Promise<FlinkScript | undefined> {
  return discardIfNotBash(parseScriptAndFindCalls(source, depth));
}

/** Returns `undefined` in place of the error for a script that cannot be parsed. */
export async function discardIfNotBash(parsing: Promise<FlinkScript>): Promise<FlinkScript | undefined> {
  try {
    return await parsing;
  } catch (error) {
    if (error instanceof FlinkplanError) return undefined;
    throw error;
  }
}

/** Parses the script in a container's command. Compose and Kubernetes both turn `$$` into `$` before the shell sees it. */
export function tryParseContainerScript(source: Source): Promise<FlinkScript | undefined> {
  return tryParseEmbeddedScript({ ...source, text: source.text.replaceAll('$$', '$') });
}

/**
 * Finds the path of the conf file that a call uses, if the script sets `FLINK_CONF_DIR` to a folder relative to itself.
 * Returns `undefined` if the script chooses among several conf files.
 */
export function findConfPath({ call, confFolders }: ParsedCall, version?: FlinkVersion): string | undefined {
  const [path, ...others] = new Set(
    confFolders.flatMap((folder) => findConfFileIn(folder, call.place.file, version) ?? []),
  );
  return others.length === 0 ? path : undefined;
}

function findConfFileIn(confFolder: Argument, script: string, version?: FlinkVersion): string | undefined {
  // An unknown variable at the start of the path is taken to be the script's own folder, unless the variable's name
  // ends in `HOME`.
  const relativePath = confFolder.text.replace(/^\$\{(?!\w*HOME\})[^}]*\}(\/|$)/, './');
  if (isAbsolute(relativePath) || relativePath.includes('$')) return undefined;
  const folder = join(dirname(script), relativePath);
  const name = chooseConfFileName((each) => existsSync(join(folder, each)), version);
  return name && join(folder, name);
}
