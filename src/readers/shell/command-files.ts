import { toExcerpt, type Source } from '../common/source';
import { stripTemplateTags } from '../common/template';

/** A kind of file that is no shell script, but has commands on lines of their own. */
export interface CommandFile {
  readonly name: RegExp;
  /** The character at the end of a line that joins the next line to it. */
  readonly continuation: string;
  /** Matches a line with a command, up to where that starts. */
  readonly start: RegExp;
  /** Matches the comments and the texts that go over several lines. */
  readonly multiLineText?: RegExp;
  /** Rewrites a command so that Bash reads the same words. The file's own variables become unknown ones. */
  readonly toShell: (command: string) => string;
}

/** To Bash, the backslash of a Windows path would be an escape, and to a rule its drive would be a scheme. */
const withSlashes = (command: string): string =>
  command.replace(/(?:\b[A-Za-z]:)?\\(?!["\n])/g, '/').replace(/\b(flink|docker|kubectl)\.(bat|cmd|exe)\b/g, '$1');

const COMMAND_FILES: readonly CommandFile[] = [
  {
    name: /^(GNU)?makefile(\.|$)|\.mk$/i,
    continuation: '\\',
    start: /^\t[\s@+-]*/,
    toShell: (command) =>
      command.replace(/\$\$|\$\((\w+)\)/g, (_, name?: string) => (name === undefined ? '$' : `\${${name}}`)),
  },
  {
    name: /^\.?justfile$/i,
    continuation: '\\',
    start: /^[ \t]+[@-]*/,
    toShell: (command) => stripTemplateTags(command).text,
  },
  {
    name: /\.ps1$/i,
    continuation: '`',
    start: /^\s*(\$\w+\s*=\s*)?(& )?/,
    multiLineText: /<#[^]*?(#>|$)|@(["'])\n[^]*?(\n\2@|$)/g,
    toShell: withSlashes,
  },
  {
    name: /\.(bat|cmd)$/i,
    continuation: '^',
    start: /^\s*@?(call |start (("[^"]*"|\/D \S+|\/\w+) )*)?/i,
    toShell: (command) => withSlashes(command).replace(/%%~?\w+|%[a-z_][^%\s]*%|%~?\w*\d|!\w+!/gi, '${VARIABLE}'),
  },
  // These are the units of systemd, the programs of supervisord, and the jobs of Azkaban.
  {
    name: /\.(service|ini|job)(\.j2)?$|supervisor.*\.conf$/,
    continuation: '\\',
    start: /^\s*(Exec\w+|command(\.\d+)?)\s*=\s*[@+!-]*/,
    toShell: (command) => stripTemplateTags(command).text.replace(/%\(\w+\)\w|%\w|(?<!\$)\{[\w:]+\}/g, '${VARIABLE}'),
  },
];

export function findCommandFile(name: string): CommandFile | undefined {
  return COMMAND_FILES.find((kind) => kind.name.test(name));
}

/** Lists the commands of a file, each as a script of its own. */
export function listCommands(source: Source, { continuation, start, multiLineText, toShell }: CommandFile): Source[] {
  const commands: Source[] = [];
  let pending: string[] = [];
  const code = multiLineText ? source.text.replace(multiLineText, (part) => part.replace(/./g, '')) : source.text;
  for (const [index, line] of [...code.split('\n'), ''].entries()) {
    const goesOn = line.endsWith(continuation);
    pending.push(goesOn ? line.slice(0, -1) : line);
    if (goesOn) continue;
    const text = pending.join('\\\n');
    const command = text.replace(start, '');
    if (start.test(text)) commands.push(toExcerpt(source, index + 2 - pending.length, toShell(command)));
    pending = [];
  }
  return commands;
}
