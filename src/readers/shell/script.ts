import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { ClientCall } from '../../flink/command-line';
import type { FlinkVersion } from '../../flink/version';
import type { Place } from '../../plan/plan';
import { dialectAmong } from '../conf/conf-file';
import { createLineFinder, type Source } from '../common/source';
import { stripTemplateTags } from '../common/template';
import { callOf } from './call';
import { listCommands } from './commands';
import type { Argument } from './words';

export { planCall } from './call-plan';

export interface ScriptCall {
  readonly call: ClientCall<Place>;
  /** The conf file that the script points Flink at, if it lies beside the script. */
  readonly confPath?: string;
}

/** The calls of Flink's client in a script. */
export async function readScript(source: Source, version?: FlinkVersion): Promise<ScriptCall[]> {
  const { text } = stripTemplateTags(source.text);
  const lineAt = createLineFinder(text);
  return (await listCommands(source, text)).flatMap(({ words, confFolders }) => {
    const call = callOf(words, ({ offset }) => source.placeOfLine(lineAt(offset)));
    const paths = call ? confFolders.flatMap((folder) => confBeside(source.file, folder, version) ?? []) : [];
    // A script that chooses among several is read as if it named none.
    return call ? [{ call, confPath: new Set(paths).size === 1 ? paths[0] : undefined }] : [];
  });
}

/** A variable at the start of the path is taken for the script's own folder, unless it is Flink's home. */
function confBeside(script: string, { text }: Argument, version?: FlinkVersion): string | undefined {
  const relative = text.replace(/^\$\{(?!\w*HOME\})[^}]*\}(\/|$)/, './');
  if (isAbsolute(relative) || relative.includes('$')) return undefined;
  const folder = join(dirname(script), relative);
  const name = dialectAmong((each) => existsSync(join(folder, each)), version);
  return name && join(folder, name);
}
