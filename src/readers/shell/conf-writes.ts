import { isFlinkKey } from '../../flink/key-status';
import type { Source } from '../common/source';
import type { ParsedConf } from '../conf/conf';
import { readFlinkConfYaml } from '../conf/flink-conf-yaml';
import type { ShellCommand } from './commands';
import type { Argument } from './words';

/** Matches the path of Flink's conf file, or a variable that is named like one. */
const CONF_FILE = /flink-conf\.yaml$|(conf|conf_dir\})\/config\.yaml$|^\$\{\w*(conf(ig)?_file|flink_conf(ig)?)\}$/i;

export function writesConfFile({ outputFile = '' }: ShellCommand): boolean {
  return CONF_FILE.test(outputFile);
}

/** Reads what a command writes into the conf file with `echo`, `printf`, `cat`, `tee` or `sed`. */
export function readConfWrites(
  command: ShellCommand,
  toSource: (word: Argument) => Source,
): Pick<ParsedConf, 'settings' | 'misreadings'> {
  const confs = listWrittenTexts(command).map((text) => readFlinkConfYaml(toSource(text)));
  const isOldDialect = command.outputFile?.endsWith('flink-conf.yaml') === true && !isSed(command);
  return {
    // A line may be one part of a nested map, or of a file that is not Flink's.
    settings: confs
      .flatMap(({ settings }) => settings)
      .filter(({ key }) => /^[a-z][\w-]*\.[\w.-]+$/.test(key) || isFlinkKey(key)),
    misreadings: confs
      .flatMap(({ misreadings }) => (isOldDialect ? misreadings : []))
      .filter((each) => each.kind === 'lost' && /^(no-space|equals)$/.test(each.cause)),
  };
}

function listWordsAfterSudo({ words }: ShellCommand): readonly Argument[] {
  return words[0]?.text === 'sudo' ? words.slice(1) : words;
}

function isSed(command: ShellCommand): boolean {
  return listWordsAfterSudo(command)[0]?.text === 'sed';
}

function listWrittenTexts(command: ShellCommand): Argument[] {
  const [program, ...args] = listWordsAfterSudo(command);
  const operands = args.filter(({ text }) => !/^-\w+$/.test(text));
  const [first] = operands;
  const writesFile = writesConfFile(command);
  const editsFile = CONF_FILE.test(operands.at(-1)?.text ?? '');
  switch (program?.text) {
    case 'echo':
      return writesFile && first ? [{ ...first, text: operands.map(({ text }) => text).join(' ') }] : [];
    case 'printf':
      return writesFile ? operands.map((word) => ({ ...word, text: word.text.replace(/%[sd]/g, '${VALUE}') })) : [];
    case 'cat':
    case 'tee':
      return command.input && (writesFile || (editsFile && program.text === 'tee')) ? [command.input] : [];
    case 'sed':
      return editsFile || writesFile ? operands.flatMap(readSedExpression) : [];
    default:
      return [];
  }
}

/** Returns the line that an expression of `sed` leaves in the file, as far as that can be told. */
function readSedExpression(word: Argument): Argument[] {
  const toLine = (text: string): Argument[] => [{ ...word, text: text.replace(/\\([^n])/g, '$1') }];
  // The commands `a`, `i` and `c` write a whole line after, before or in the place of the line that they address.
  const [, wholeLine] = /^(?:\$|\d+|\/(?:[^/\\]|\\.)*\/) ?[aic][\\ ]*(.+)$/s.exec(word.text) ?? [];
  if (wholeLine !== undefined) return toLine(wholeLine);

  const delimiter = /^s([/|#@,~!])/.exec(word.text)?.[1];
  const parts = delimiter === undefined ? [] : word.text.split(new RegExp(`(?<!\\\\)[${delimiter}]`));
  const [, pattern = '', replacement] = parts.length === 4 ? parts : [];
  if (replacement === undefined) return [];
  if (!/&|\\\d/.test(replacement)) return toLine(replacement);
  // The replacement keeps a part of the matched text. That tells the key, but not the whole value.
  const [, key] = /^[\^\\(]*([a-z][\w\\.-]+):/.exec(pattern) ?? [];
  return key === undefined ? [] : toLine(`${key}: \${VALUE}`);
}
