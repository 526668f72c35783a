import type { Place } from '../../model/files-provenance';
import type { Fragment } from '../common/fragment';
import type { Source } from '../common/source';
import type { ParsedConf } from '../conf/conf';
import { readLooseSettings } from '../conf/loose-settings';
import { MAY_HOLD_FLINK_SQL, readSetStatements } from '../sql/set-statements';
import { readConfWrites } from './conf-writes';
import { readCallOfSetter, readOptionsOfOtherProgram } from './option-settings';
import { listTexts, listWithInnerScripts, type FlinkScript } from './script';
import type { Argument } from './words';

type ScriptSettings = Pick<ParsedConf, 'settings' | 'misreadings'>;

/** Lists the parts of a configuration that a script has outside its calls of Flink's client. */
export function listFragmentsOfScript(script: FlinkScript): Fragment[] {
  // Each here-document or argument with SQL is a SQL script of its own.
  const ofSql = listWithInnerScripts(script).flatMap(({ commands, toSource }) =>
    commands
      .flatMap(listTexts)
      .filter(({ text }) => MAY_HOLD_FLINK_SQL.test(text))
      .map((word) => ({ settings: readSetStatements(toSource(word)) })),
  );
  return [readScriptSettings(script), ...ofSql].flatMap((found) => {
    const [first] = found.settings;
    return first ? [{ place: { file: first.file, line: first.line }, ...found }] : [];
  });
}

/** Reads what a script writes into the conf file, its `FLINK_PROPERTIES`, and the options of Flink's other programs. */
export function readScriptSettings(script: FlinkScript): ScriptSettings {
  const parts = listWithInnerScripts(script).flatMap(readOwnSettings);
  return {
    settings: parts.flatMap(({ settings }) => settings),
    misreadings: parts.flatMap(({ misreadings }) => misreadings),
  };
}

function readOwnSettings({ source, commands, initialValues, toSource }: FlinkScript): ScriptSettings[] {
  const locate = (word: Argument): Place => toSource(word).placeOfLine(1);
  const toLines = (word: Argument): Source => {
    const text = word.text.replaceAll('\\n', '\n');
    // A text whose line breaks are written as `\n` is on one line of the script.
    const isOnOneLine = source.text.slice(word.offset, word.offset + word.text.length).includes('\\n');
    const excerpt = toSource({ ...word, text });
    return isOnOneLine ? { ...excerpt, placeOfLine: () => excerpt.placeOfLine(1) } : excerpt;
  };
  const ofCommands = commands.map((command) => {
    const { settings, misreadings } = readConfWrites(command, toLines);
    const ofOptions = [...readOptionsOfOtherProgram(command, locate), ...readCallOfSetter(command, locate)];
    return { settings: [...settings, ...ofOptions], misreadings };
  });
  const properties = [
    initialValues.get('FLINK_PROPERTIES') ?? [],
    commands.flatMap(({ words }) => words.filter(({ text }) => text.startsWith('FLINK_PROPERTIES='))),
  ].flat();
  const ofProperties = properties.flatMap((value) =>
    readLooseSettings(toLines({ ...value, text: value.text.replace(/^FLINK_PROPERTIES=/, '') })),
  );
  return [...ofCommands, { settings: ofProperties, misreadings: [] }];
}
