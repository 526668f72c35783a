import type { Misreading, Place } from '../../model/files-provenance';
import type { FilesPlan } from '../../model/plan';
import { DOCKERFILE_NAME } from '../common/dockerfile-name';
import { FileSet } from '../common/file-set';
import { planFragment } from '../common/fragment';
import type { PlanningTask } from '../common/planning-task';
import type { Setting } from '../common/setting';
import { createLineFinder, toExcerpt, type Source } from '../common/source';
import { readLooseSettings } from '../conf/loose-settings';
import { findVersionOfDockerfile, parseDockerfile } from '../docker/dockerfile';
import type { ParsedCall } from '../shell/call';
import { planCall } from '../shell/call-plan';
import { MAY_CONFIGURE_FLINK, tryParseEmbeddedScript } from '../shell/script';
import { readScriptSettings } from '../shell/script-settings';
import type { Format } from './format';

/** Reads the settings that a Dockerfile writes into Flink's conf file, the jars that it adds, and the calls that it makes. */
export const dockerfileFormat: Format = ({ fileSet }) => {
  const tasks: PlanningTask[] = [];
  return {
    claims: ({ name }) => DOCKERFILE_NAME.test(name) && !name.endsWith('ignore'),
    read({ source }) {
      if (/flink/i.test(source.text))
        tasks.push({ file: fileSet.add(source).file, run: () => planDockerfile(source, fileSet) });
    },
    listTasks: () => tasks,
  };
};

async function planDockerfile(source: Source, fileSet: FileSet): Promise<FilesPlan[]> {
  const { file } = source;
  const version = fileSet.findVersion(file, findVersionOfDockerfile(file, source.text));
  const settings: Setting[] = [];
  const misreadings: Misreading[] = [];
  const addedJars: (Place & { name: string })[] = [];
  const calls: ParsedCall[] = [];
  for (const { keyword, text, line, variables } of parseDockerfile(source.text)) {
    const part = toExcerpt(source, line, text);
    if (['RUN', 'ADD', 'COPY'].includes(keyword)) addedJars.push(...listJarNames(part));
    settings.push(
      ...readLooseSettings({ ...part, text: variables.get('FLINK_PROPERTIES')?.replaceAll('\\n', '\n') ?? '' }),
    );
    if (!['RUN', 'CMD', 'ENTRYPOINT'].includes(keyword) || !MAY_CONFIGURE_FLINK.test(text)) continue;
    const script = await tryParseEmbeddedScript({ ...part, text: toShellText(text) });
    if (!script) {
      fileSet.recordUnchecked(file, `the command at line ${line} could not be parsed`);
      continue;
    }
    const written = readScriptSettings(script);
    settings.push(...written.settings);
    misreadings.push(...written.misreadings);
    calls.push(...script.calls);
  }
  const [place] = [...settings, ...misreadings, ...addedJars];
  return [
    ...(place ? [planFragment({ place: { file, line: place.line }, settings, misreadings, addedJars }, version)] : []),
    ...calls.map((call) => planCall(call, version)),
  ];
}

/** An instruction is either a shell command, perhaps after options such as `--mount`, or a JSON list of words. */
function toShellText(text: string): string {
  if (!/^\[\s*"/.test(text))
    return text.replace(/^(--\S+\s+)+/, '').replace(/^<<-?["']?(\w+)["']?(\n[^]*)\n\1\s*$/, '$2');
  return text.replace(/^\[|\]\s*$/g, '').replace(/"\s*,\s*(\\\n\s*)?"/g, '" $1"');
}

function listJarNames(source: Source): (Place & { name: string })[] {
  if (/^\s*rm\b/.test(source.text)) return [];
  const lineAt = createLineFinder(source.text);
  return [...source.text.matchAll(/(?<![\w-])flink-[\w.-]{1,100}\.jar\b/g)].map(({ 0: name, index }) => ({
    name,
    ...source.placeOfLine(lineAt(index)),
  }));
}
