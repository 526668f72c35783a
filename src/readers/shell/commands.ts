import type { Assignment, Command, SyntaxNode } from 'unbash' with { 'resolution-mode': 'import' };
import { FlinkplanError } from '../../flink/error';
import { createLineFinder, type Source } from '../common/source';
import { expandWord, MAX_VARIABLE_LENGTH, unknownArgument, type Argument } from './words';

/** A simple command of a script, with its variables expanded as far as the script tells them. */
export interface ShellCommand {
  readonly words: readonly Argument[];
  /** The values that `FLINK_CONF_DIR` has been given before it. */
  readonly confFolders: readonly Argument[];
}

const MAX_DEPTH = 200;
/** Brackets are counted also in quotes and comments, so there is room for stray ones. */
const MAX_BRACKETS = 1000;
const MAX_ARRAY_ITEMS = 2000;
/** What may or may not run, or runs in a shell of its own. */
const BRANCHES = ['CompoundList', 'AndOr', 'Script'];

/** Every command of a script, in any branch or function. */
export async function listCommands(source: Source, text: string): Promise<ShellCommand[]> {
  const { parse, forEachChild } = await import('unbash');
  if (bracketDepth(text) > MAX_BRACKETS) throw tooDeepError(source);
  const script = parse(text);
  const [error] = script.errors ?? [];
  if (error) {
    // The parser's own message quotes the script.
    throw new FlinkplanError(
      `${source.file}:${createLineFinder(text)(error.pos)}: this is not valid Bash, or is nested too deeply; "bash -n" tells more`,
    );
  }

  const scope = new Scope();
  const commands: ShellCommand[] = [];
  const functions: SyntaxNode[] = [];
  const visit = (node: SyntaxNode, depth: number): void => {
    if (depth > MAX_DEPTH * 3) throw tooDeepError(source);
    const children = (): void => {
      forEachChild(node, (child) => {
        visit(child, depth + 1);
      });
    };
    if (node.type === 'Function') {
      functions.push(node.body);
      for (const [, name = ''] of text.slice(node.pos, node.end).matchAll(/(?<![\w-])(\w+)\+?=/g))
        scope.volatile.add(name);
    } else if (node.type === 'Command') {
      children();
      const command = scope.run(node);
      if (command.words.length > 0) commands.push(command);
    } else if (BRANCHES.includes(node.type) && depth > 0) scope.branch(children);
    else {
      if (node.type === 'For' || node.type === 'Select') scope.forget(node.name.value);
      children();
    }
  };
  visit(script, 0);
  // A function can be called at any time, so it can rely only on what is set once.
  scope.keepConstants();
  for (const body of functions)
    scope.branch(() => {
      visit(body, 1);
    });
  return commands;
}

function tooDeepError({ file }: Source): FlinkplanError {
  return new FlinkplanError(`${file} is nested deeper than the limit of ${MAX_DEPTH} levels; leave it out`);
}

/** The parser scans a substitution again for each level around it, so the worst are refused before it runs. */
function bracketDepth(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [bracket] of text.matchAll(/[({})]/g)) {
    depth = '({'.includes(bracket) ? depth + 1 : Math.max(0, depth - 1);
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** What is known about the variables at one point of a script. */
class Scope {
  /** Set by a function, and so liable to change at any call. */
  readonly volatile = new Set<string>();
  private readonly variables = new Map<string, readonly Argument[]>();
  private readonly reassigned = new Set<string>();
  private confFolders: readonly Argument[] = [];
  /** For each open branch, the values from before it of what it has set. */
  private readonly branches: Map<string, readonly Argument[] | undefined>[] = [];
  private isInFunction = false;

  run({ name, prefix, args }: Command): ShellCommand {
    const assignments = [...prefix, ...args].filter((each) => each.type === 'Assignment');
    const words = [name, ...args].flatMap((word) => (word?.type === 'Word' ? expandWord(word, this.variables) : []));
    // An assignment in front of a command is gone after it.
    if (name && prefix.length > 0)
      this.branch(() => {
        for (const each of assignments) this.assign(each);
      });
    else for (const each of assignments) this.assign(each);
    if (['read', 'unset', 'getopts', 'mapfile', 'printf', 'let'].includes(name?.value ?? ''))
      for (const { text } of words.slice(1)) this.forget(text);
    return { words, confFolders: this.confFolders };
  }

  /** After a branch, what it has set is unknown. What it has only added to keeps its beginning. */
  branch(visit: () => void): void {
    const before = new Map<string, readonly Argument[] | undefined>();
    this.branches.push(before);
    visit();
    this.branches.pop();
    for (const [name, old] of before) {
      const now = this.variables.get(name);
      const isExtended = old && now && now.length > old.length && old.every((item, index) => item === now[index]);
      this.restore(name, old);
      this.set(name, isExtended ? [...old, unknownArgument(`${name}[@]`, now.at(-1)?.offset ?? 0)] : undefined);
    }
  }

  forget(name: string): void {
    if (this.variables.has(name)) this.set(name, undefined);
  }

  keepConstants(): void {
    for (const name of [...this.reassigned, ...this.volatile]) this.variables.delete(name);
    this.isInFunction = true;
  }

  private assign({ name, value, append, index, pos }: Assignment): void {
    const old = append ? (this.variables.get(name) ?? [unknownArgument(name, pos)]) : [];
    let items: Argument[];
    if (value.type === 'ArrayValue')
      items = [...old, ...value.elements.flatMap((word) => expandWord(word, this.variables))];
    else {
      const parts = [...old, ...expandWord(value, this.variables, false)];
      items = [
        {
          text: parts.map(({ text }) => text).join(''),
          isUnknown: parts.some(({ isUnknown }) => isUnknown),
          offset: pos,
        },
      ];
    }
    if (name === 'FLINK_CONF_DIR') this.confFolders = [...this.confFolders, ...items].slice(-5);
    const isTooLarge =
      items.length > MAX_ARRAY_ITEMS || items.reduce((sum, { text }) => sum + text.length, 0) > MAX_VARIABLE_LENGTH;
    this.set(
      name,
      index !== undefined || isTooLarge || (this.volatile.has(name) && !this.isInFunction) ? undefined : items,
    );
  }

  private set(name: string, items: readonly Argument[] | undefined): void {
    const branch = this.branches.at(-1);
    if (branch && !branch.has(name)) branch.set(name, this.variables.get(name));
    if (this.variables.has(name)) this.reassigned.add(name);
    this.restore(name, items);
  }

  private restore(name: string, items: readonly Argument[] | undefined): void {
    if (items) this.variables.set(name, items);
    else this.variables.delete(name);
  }
}
