import type { FileSet } from '../common/file-set';
import { removeCommonIndent } from '../common/source';
import { seemsToHoldSettings } from '../common/signs-of-settings';
import { MENTIONS_FLINK, parseEmbeddedManifests, type Manifest } from '../kubernetes/documents';
import type { ShellCommand } from '../shell/commands';
import { writesConfFile } from '../shell/conf-writes';
import { listTexts, listWithInnerScripts, type FlinkScript } from '../shell/script';
import type { Argument } from '../shell/words';
import { looksLikeJson } from './walk';

/**
 * Reads the YAML and JSON in a script's here-documents and arguments, such as the objects after
 * `kubectl apply -f - <<EOF`, or the body of a request to the SQL gateway.
 */
export function listDataInScript(script: FlinkScript, fileSet: FileSet): Manifest[] {
  const replacedBySed = new Set(script.source.text.match(/(?<=\bs[/|#@])[A-Z_]{3,100}(?=[/|#@])/g));
  return listWithInnerScripts(script).flatMap(({ commands, toSource }) =>
    commands.flatMap((command) =>
      listTexts(command)
        .filter((word) => isDataForFlink(word, command))
        .flatMap((word) => {
          const source = toSource({ ...word, text: markWhatTheShellFillsIn(word.text, replacedBySed) });
          const manifests = parseEmbeddedManifests(source);
          if (manifests.length === 0 && word === command.input && seemsToHoldSettings(word.text)) {
            const { file, line } = source.placeOfLine(1);
            fileSet.recordUnchecked(file, `the here-document at line ${line} cannot be read as YAML`);
          }
          return manifests;
        }),
    ),
  );
}

function isDataForFlink(word: Argument, command: ShellCommand): boolean {
  const { text } = word;
  if (writesConfFile(command)) return false;
  if (/^[ \t]*(apiVersion|services):/m.test(text)) return MENTIONS_FLINK.test(text);
  // Other YAML counts only if it goes into a file, because a script's help may look like it.
  const isData = looksLikeJson(text) || (word === command.input && /\.ya?ml$/.test(command.outputFile ?? ''));
  return isData && seemsToHoldSettings(text);
}

/** Makes a template of the text, in which a line with only a variable may stand for any lines. */
function markWhatTheShellFillsIn(text: string, replacedBySed: ReadonlySet<string>): string {
  return removeCommonIndent(text)
    .replaceAll('\\$', '$')
    .replace(/^[ \t]*\$(\w+|\{.*\}|\(.*\))$/gm, '{{ lines }}')
    .replace(/(?<![\w${])[A-Z_]{3,100}\b/g, (word) => (replacedBySed.has(word) ? `$${word}` : word));
}
