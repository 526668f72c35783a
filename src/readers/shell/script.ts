import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { decodeText } from '../../flink/text-encoding';
import type { FlinkVersion } from '../../flink/version';
import { isGeneratedByFlinkplan } from '../common/generated';
import type { Source } from '../common/source';
import { stripTemplateTags } from '../common/template';
import { chooseConfFileName } from '../conf/conf-file';
import { listClientCalls, type ParsedCall } from './call';
import { parseScript, type ParsedScript } from './commands';
import type { Argument } from './words';

/** A script, with the calls of Flink's client that it makes. */
export interface FlinkScript extends ParsedScript {
  readonly source: Source;
  readonly calls: readonly ParsedCall[];
}

/** Parses a script file. A hand-written script may be a template, so any template tags are removed from it first. */
export function readScriptFile(source: Source): Promise<FlinkScript> {
  if (!isGeneratedByFlinkplan(source.text))
    return parseScriptAndFindCalls({ ...source, text: stripTemplateTags(source.text).text });
  // In a generated script a carriage return is part of an argument, unless git has converted the whole file to CRLF.
  const exactText = source.bytes ? decodeText(source.bytes) : source.text;
  return parseScriptAndFindCalls({ ...source, text: /^.*\r/.test(exactText) ? source.text : exactText });
}

/** Reads the text of a script exactly as it is. */
export async function parseScriptAndFindCalls(source: Source): Promise<FlinkScript> {
  const script = await parseScript(source);
  return { ...script, source, calls: listClientCalls(source, script) };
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
