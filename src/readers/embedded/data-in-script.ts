import { removeCommonIndent } from '../common/source';
import { seemsToHoldSettings } from '../common/unchecked';
import { MENTIONS_FLINK, parseEmbeddedManifests, type Manifest } from '../kubernetes/documents';
import type { ShellCommand } from '../shell/commands';
import { writesConfFile } from '../shell/conf-writes';
import { listTexts, listWithInnerScripts, type FlinkScript } from '../shell/script';
import type { Argument } from '../shell/words';

/**
 * Reads the YAML and JSON in a script's here-documents and arguments, such as the objects after
 * `kubectl apply -f - <<EOF`, or the body of a request to the SQL gateway.
 */
export function listDataInScript(script: FlinkScript): Manifest[] {
  return listWithInnerScripts(script).flatMap(({ commands, toSource }) =>
    commands.flatMap((command) =>
      listTexts(command)
        .filter((word) => isDataForFlink(word, command))
        .flatMap((word) => parseEmbeddedManifests(toSource({ ...word, text: removeCommonIndent(word.text) }))),
    ),
  );
}

function isDataForFlink(word: Argument, command: ShellCommand): boolean {
  const { text } = word;
  if (writesConfFile(command)) return false;
  if (/^\s*(apiVersion|services):/m.test(text)) return MENTIONS_FLINK.test(text);
  // Other YAML counts only if it goes into a file, because a script's help may look like it.
  const isData = /^\s*[[{]/.test(text) || (word === command.input && /\.ya?ml$/.test(command.outputFile ?? ''));
  return isData && seemsToHoldSettings(text);
}
