/** What stands for a template's expression, so that the text around it can be parsed. */
export const PLACEHOLDER = '$TEMPLATE_VALUE';

/** `${X}`, `$(X)`, `$X`, `{{x}}`, `<%= x %>`, and as a whole value `<x>`, `@x@`, `%X%` and `__X__`. */
const UNRESOLVED = /\$[{(]|\$[A-Z_][A-Z0-9_]|\{\{|<%|^(<[\w .-]+>|@[\w.-]+@|%\w+%|__\w+__|\$\w+)[a-z]{0,3}$/;
const TAG = /\{\{(?:(?!\{\{)[^])*?\}\}|\{%(?:(?!\{%)[^])*?%\}/g;
const OPENS = /^\{[{%][-~+\s]*(#|(if|range|with|define|for)\b)/;
const CLOSES = /^\{[{%][-~+\s]*(\/\w|end(if|for)?\b)/;

export function isUnresolved(text: string): boolean {
  return UNRESOLVED.test(text);
}

export interface Untemplated {
  /** Line for line the same, with a placeholder for each expression, and without the lines that hold nothing else. */
  readonly text: string;
  /** Whether a template may add lines, or leave some out. */
  readonly isOpen: boolean;
  /** The lines inside an `if` or a loop. */
  readonly conditional: ReadonlySet<number>;
}

/** Takes the tags of Helm, Jinja and Handlebars out of a text. */
export function untemplate(original: string): Untemplated {
  const conditional = new Set<number>();
  if (!/\{[{%]/.test(original)) return { text: original, isOpen: false, conditional };

  // Sources hold no NUL, so it can mark a tag: `+` opens a block, `-` closes one.
  const marked = original.replace(TAG, (tag) => {
    const mark = OPENS.test(tag) ? '+' : CLOSES.test(tag) ? '-' : '=';
    return `\0${mark}${tag.replace(/[^\n]/g, '')}`;
  });
  let [depth, isOpen] = [0, false];
  const lines = marked.split('\n').map((line, index) => {
    if (depth > 0) conditional.add(index + 1);
    if (!line.includes('\0')) return line;
    depth = Math.max(0, depth + line.split('\0+').length - line.split('\0-').length);
    if (line.replace(/\0./g, '').trim() !== '') return line.replace(/\0./g, () => PLACEHOLDER);
    isOpen = true;
    return '';
  });
  return { text: lines.join('\n'), isOpen, conditional };
}
