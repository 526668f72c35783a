import { isFlinkKey } from '../../flink/key-status';
import type { Source } from '../common/source';
import type { ParsedConf } from '../conf/conf';
import { readFlinkConfYaml } from '../conf/flink-conf-yaml';
import type { ShellCommand } from './commands';
import { MAX_VARIABLE_LENGTH, type Argument } from './words';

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
  // After `echo -n`, another command goes on with the same line.
  const restOfLine = args[0]?.text === '-n' ? '${REST}' : '';
  switch (program?.text) {
    case 'echo':
      return writesFile && first ? [{ ...first, text: operands.map(({ text }) => text).join(' ') + restOfLine }] : [];
    case 'printf':
      return writesFile
        ? operands.map((word) => ({ ...word, text: word.text.replace(/%[\d.]*[sdif]/g, '${VALUE}') }))
        : [];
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
  if (word.text.length > MAX_VARIABLE_LENGTH) return [];
  const toLine = (text: string): Argument[] => [{ ...word, text: text.replace(/\\([^n])/g, '$1') }];
  // The commands `a`, `i` and `c` write a whole line after, before or in the place of the line that they address.
  const [, wholeLine] = /^(?:\$|\d+|\/(?:[^/\\]|\\.)*\/) ?[aic][\\ ]*(.+)$/s.exec(word.text) ?? [];
  if (wholeLine !== undefined) return toLine(wholeLine);

  const delimiter = /^s([/|#@,~!])/.exec(word.text)?.[1];
  const parts = delimiter === undefined ? [] : word.text.split(new RegExp(`(?<!\\\\)[${delimiter}]`));
  const [, pattern = '', replacement] = parts.length === 4 ? parts : [];
  if (replacement === undefined) return [];
  // A pattern that does not reach to the end of the line may leave a part of the old value in place.
  const rest = /(\*|\+|\$)$/.test(pattern) || !pattern.includes(': ') ? '' : '${REST}';
  if (!/&|\\\d/.test(replacement)) return toLine(replacement + rest);
  // A replacement that starts with the matched key keeps that key, with a value that is not known.
  const [, key] = /^\^?\\?\(([a-z][\w\\.-]+):/.exec(pattern) ?? [];
  return key !== undefined && replacement.startsWith('\\1') ? toLine(`${key}: \${VALUE}`) : [];
}
