import type { Word, WordPart } from 'unbash' with { 'resolution-mode': 'import' };

/** One argument, after expansion. */
export interface Argument {
  /** The expanded text. A part whose value is not known is left in it as `${NAME}`. */
  readonly text: string;
  readonly isUnknown: boolean;
  /** The offset in the script at which it is written. */
  readonly offset: number;
}

/** The variables whose values are known. An array has several items, and a plain variable has one. */
export type Variables = ReadonlyMap<string, readonly Argument[]>;

/**
 * The longest value that is stored for a variable. A longer value counts as unknown, because a script that doubles a
 * variable on each line would otherwise fill the memory.
 */
export const MAX_VARIABLE_LENGTH = 20_000;

/** Expands one word of a command to its arguments. Nothing is run, so a command substitution gives an unknown value. */
export function expandWord(word: Word, variables: Variables, splits = true): Argument[] {
  const done: Argument[] = [];
  let current: Argument | undefined;
  const append = (text: string, isUnknown = false, offset = word.pos): void => {
    current = {
      text: (current?.text ?? '') + text,
      isUnknown: isUnknown || current?.isUnknown === true,
      offset: current?.offset ?? offset,
    };
  };
  const close = (): void => {
    if (current) done.push(current);
    current = undefined;
  };
  const visit = (part: WordPart, isQuoted: boolean): void => {
    if (part.type === 'DoubleQuoted' || part.type === 'LocaleString') {
      if (part.parts.length === 0) append('');
      for (const inner of part.parts) visit(inner, true);
    } else if ('value' in part) append(part.value);
    else {
      const items = lookUpVariable(part, variables);
      if (!items) append(`\${${variableName(part)}}`, true);
      for (const [index, { text, isUnknown, offset }] of items?.entries() ?? []) {
        if (index > 0) close();
        if (isQuoted || !splits) append(text, isUnknown, offset);
        else {
          for (const [at, field] of text.split(/\s+/).entries()) {
            if (at > 0) close();
            if (field) append(field, isUnknown && field.includes('${'), offset);
          }
        }
      }
    }
  };
  if (word.parts) for (const part of word.parts) visit(part, false);
  else append(word.value);
  close();
  return done;
}

export function unknownArgument(name: string, offset: number): Argument {
  return { text: `\${${name}}`, isUnknown: true, offset };
}

function lookUpVariable(part: WordPart, variables: Variables): readonly Argument[] | undefined {
  if (part.type === 'SimpleExpansion') return variables.get(part.text.slice(1))?.slice(0, 1);
  if (part.type !== 'ParameterExpansion' || part.operation || part.prefix) return undefined;
  const items = variables.get(part.parameter);
  if (!part.index) return items?.slice(0, 1);
  return part.index.text === '@' ? items : undefined;
}

/**
 * Returns the name of the variable in an expansion, or `...` if the expansion is not a variable. The rest is left out,
 * because a default value or a command may hold a secret.
 */
function variableName(part: WordPart): string {
  if (part.type === 'SimpleExpansion') return part.text.slice(1);
  return part.type === 'ParameterExpansion' ? `${part.parameter}${part.index?.text === '@' ? '[@]' : ''}` : '...';
}
