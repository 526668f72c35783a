import { createLineFinder } from '../common/source';

/** A name, a number, a text in quotes, a whole here-document, a line break, or one other character. */
export interface Token {
  readonly text: string;
  readonly line: number;
}

/** Matches a token or a comment. Of those that may be long, it matches only the start. */
const START = /"|<<-?(\w{1,100})\n|\/\*|(?:#|\/\/).*|[\w.-]+|\n|\S/g;

/** Splits HCL into its tokens, and leaves out the comments. */
export function splitIntoTokens(text: string): Token[] {
  const lineAt = createLineFinder(text);
  const tokens: Token[] = [];
  const start = new RegExp(START);
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const { 0: opening, 1: closingWord, index } = match;
    if (opening === '"') start.lastIndex = findEndOfString(text, start.lastIndex);
    else if (opening === '/*') start.lastIndex = findEnd(text, start.lastIndex, /\*\//g);
    else if (closingWord)
      start.lastIndex = findEnd(text, start.lastIndex, new RegExp(`^[ \\t]*${closingWord}[ \\t]*$`, 'gm'));
    if (!/^(#|\/[/*])/.test(opening)) tokens.push({ text: text.slice(index, start.lastIndex), line: lineAt(index) });
  }
  return tokens;
}

function findEnd(text: string, from: number, closing: RegExp): number {
  closing.lastIndex = from;
  return closing.test(text) ? closing.lastIndex : text.length;
}

/** A quote inside `${…}` or `%{…}` does not end a string. One that is never closed ends with its line. */
function findEndOfString(text: string, from: number): number {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '{' && (depth > 0 || /[$%]/.test(text.charAt(at - 1)))) depth++;
    else if (character === '}' && depth > 0) depth--;
    else if (depth === 0 && character === '"') return at + 1;
    else if (depth === 0 && character === '\n') return at;
  }
  return text.length;
}
