/** Matches `${X}`, `$(X)`, `$X`, `{{x}}` and `<%= x %>` anywhere, and `<x>`, `@x@`, `%X%` and `__X__` as a whole value. */
const PLACEHOLDER =
  /\$[{(]|\$[A-Z_][A-Z0-9_]|\{\{|<%|^(<[\w .-]+>|@[\w.-]+@|%\w+%|__\w+__|\$(?!internal$)\w+)[a-z]{0,3}$/;
/** The first form is a tag that only holds a string, which is how a chart writes braces of its own. */
const TAG =
  /\{\{-? ?(?:"[^"\n]{0,200}"|`[^`\n]{0,200}`) ?-?\}\}|\{\{(?:(?!\{\{)[^])*?\}\}|\{%(?:(?!\{%)[^])*?%\}|(?<!\$)\{#[\s-](?:(?!\{#)[^])*?#\}|<\/?#[a-z][^>\n]{0,200}>/g;
const OPENS_BLOCK = /^\{[{%][-~+\s]*(#|(if|range|with|define|for)\b)|^<#(if|list)\b/;
const CLOSES_BLOCK = /^\{[{%][-~+\s]*(\/\w|end(if|for)?\b)|^<\/#/;

export function hasPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

/**
 * Returns the text unchanged, or `undefined` if it has a placeholder such as `${X}`, because its final value is then
 * not known yet.
 */
export function discardIfHasPlaceholder(text: string | undefined): string | undefined {
  return text === undefined || hasPlaceholder(text) ? undefined : text;
}

export interface StrippedTemplate {
  /** The text with a placeholder for each tag. A line that held only tags is empty, so the line numbers stay the same. */
  readonly text: string;
  /** Whether rendering the template could add lines or leave some out. */
  readonly mayAddOrDropLines: boolean;
  /** The lines inside an `if` or a loop. */
  readonly conditionalLines: ReadonlySet<number>;
  /** Puts the original tags back into a part of `text`. */
  readonly restore: (part: string) => string;
}

export function wrapWithoutStrippingTags(text: string): StrippedTemplate {
  return { text, mayAddOrDropLines: false, conditionalLines: new Set(), restore: (part) => part };
}

/** Takes the tags of Helm, Jinja, Handlebars and FreeMarker out of a text. */
export function stripTemplateTags(original: string): StrippedTemplate {
  if (!/\{[{%#]|<#/.test(original)) return wrapWithoutStrippingTags(original);
  const conditional = new Set<number>();
  const tags: string[] = [];

  // A source never contains NUL, so each tag is replaced by NUL and a sign: `+` opens a block, `-` closes one, and `=`
  // is any other tag.
  const marked = original.replace(TAG, (tag) => {
    const mark = OPENS_BLOCK.test(tag) ? '+' : CLOSES_BLOCK.test(tag) ? '-' : '=';
    tags.push(tag);
    return `\0${mark}${tag.replace(/[^\n]/g, '')}`;
  });
  let depth = 0;
  let mayAddOrDropLines = false;
  let count = 0;
  const lines = marked.split('\n').map((line, index) => {
    if (depth > 0) conditional.add(index + 1);
    if (!line.includes('\0')) return line;
    depth = Math.max(0, depth + line.split('\0+').length - line.split('\0-').length);
    const filled = line.replace(/\0./g, () => `$TEMPLATE_${count++}_`);
    if (!/^\s*(#.*)?$/.test(line.replace(/\0./g, ''))) return filled;
    // A comment may have tags in it, and tags may have a comment after them.
    if (/^\s*#/.test(line)) return filled;
    mayAddOrDropLines = true;
    return '';
  });
  const restore = (part: string): string =>
    part.replace(/\$TEMPLATE_(\d+)_/g, (all, index: string) => tags[Number(index)] ?? all);
  return { text: lines.join('\n'), mayAddOrDropLines, conditionalLines: conditional, restore };
}
