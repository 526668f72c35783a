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

/** Reads a script from a file. A hand-written one may be a template, whose tags are removed first. */
export function readScriptFile(source: Source): Promise<FlinkScript> {
  if (!isGeneratedByFlinkplan(source.text)) return readScript({ ...source, text: stripTemplateTags(source.text).text });
  // In a generated script a carriage return is part of an argument, unless git has converted the whole file to CRLF.
  const exactText = source.bytes ? decodeText(source.bytes) : source.text;
  return readScript({ ...source, text: /^.*\r/.test(exactText) ? source.text : exactText });
}

/** Reads the text of a script exactly as it is. */
export async function readScript(source: Source): Promise<FlinkScript> {
  const script = await parseScript(source);
  return { ...script, source, calls: listClientCalls(source, script) };
}

/** The conf file that a call uses, if it lies near the script. If the script chooses among several, none is returned. */
export function findConfPath({ call, confFolders }: ParsedCall, version?: FlinkVersion): string | undefined {
  const [path, ...others] = new Set(
    confFolders.flatMap((folder) => findConfFileIn(folder, call.place.file, version) ?? []),
  );
  return others.length === 0 ? path : undefined;
}

function findConfFileIn(confFolder: Argument, script: string, version?: FlinkVersion): string | undefined {
  // An unknown variable at the start of the path is taken to be the script's own folder, unless it ends in `HOME`.
  const relativePath = confFolder.text.replace(/^\$\{(?!\w*HOME\})[^}]*\}(\/|$)/, './');
  if (isAbsolute(relativePath) || relativePath.includes('$')) return undefined;
  const folder = join(dirname(script), relativePath);
  const name = chooseConfFileName((each) => existsSync(join(folder, each)), version);
  return name && join(folder, name);
}
