// The packages that parse HCL either lose the lines or bring a binary of several megabytes. Only the structure is needed
// here, so this reads that much, and takes every expression as unknown.

import { FlinkplanError } from '../../flink/error';
import { createLineFinder, removeCommonIndent, type Source } from '../common/source';
import { toTextNode, type YamlEntry, type YamlNode } from '../yaml/node';

/** The value of an expression that only Terraform can work out. */
const UNKNOWN_VALUE = '${...}';

/** A block, such as `resource "kubernetes_service" "rest" { … }`, or the whole file. */
export interface HclBlock {
  readonly type: string;
  readonly labels: readonly string[];
  readonly line: number;
  readonly attributes: readonly YamlEntry[];
  readonly blocks: readonly HclBlock[];
}

interface Token {
  readonly text: string;
  readonly line: number;
}

const MAX_DEPTH = 100;
const STRING = String.raw`"(?:[^"\\$\n]|\\.|\$\{[^}]{0,2000}\}|\$)*"`;
const HERE_DOCUMENT = String.raw`<<-?(\w+)\n(?:[^]*?^[ \t]*\1[ \t]*$|[^]*)`;
const COMMENT = String.raw`(?:#|//).*|/\*(?:[^]*?\*/|[^]*)`;
const TOKEN = new RegExp([STRING, HERE_DOCUMENT, COMMENT, String.raw`[\w.-]+|\n|\S`].join('|'), 'gm');
const CLOSING = [')', ']', '}'];

/** Reads the blocks of a Terraform file, with their attributes as YAML would have them. */
export function parseHcl({ file, text }: Pick<Source, 'file' | 'text'>): HclBlock {
  const lineAt = createLineFinder(text);
  const tokens = [...text.matchAll(TOKEN)]
    .filter(([token]) => !/^(#|\/[/*])/.test(token))
    .map(({ 0: token, index }) => ({ text: token, line: lineAt(index) }));
  return { type: '', labels: [], line: 1, ...new Parser(file, tokens).readBody(0) };
}

class Parser {
  private position = 0;

  constructor(
    private readonly file: string,
    private readonly tokens: readonly Token[],
  ) {}

  /** Reads up to the closing brace. An object is read in the same way as a block, as it only lacks inner blocks. */
  readBody(depth: number): Pick<HclBlock, 'attributes' | 'blocks'> {
    this.refuseIfTooDeep(depth);
    const attributes: YamlEntry[] = [];
    const blocks: HclBlock[] = [];
    for (let name = this.next(); name && name.text !== '}'; name = this.next()) {
      if (name.text === '\n' || name.text === ',') continue;
      const { line } = name;
      if (this.accept('=') || this.accept(':')) {
        attributes.push([toTextNode(unquote(name.text), line), { ...this.readExpression(depth), line }]);
        continue;
      }
      const labels: string[] = [];
      while (/^["\w]/.test(this.peek())) labels.push(unquote(this.next()?.text ?? ''));
      if (this.accept('{')) blocks.push({ type: name.text, labels, line, ...this.readBody(depth + 1) });
      else this.readExpression(depth);
    }
    return { attributes, blocks };
  }

  /**
   * Reads a literal, or what `jsonencode` or `yamlencode` makes a text of. Any other expression is unknown, but the
   * objects and here-documents in it are kept as a list, so that those in a call such as `merge(…)` are found.
   */
  private readExpression(depth: number): YamlNode {
    this.refuseIfTooDeep(depth);
    const { line = 1 } = this.tokens[this.position] ?? {};
    const isEncoded = /^(json|yaml)encode$/.test(this.peek());
    const terms: YamlNode[] = [];
    while (![...CLOSING, ',', '\n', ''].includes(this.peek())) terms.push(this.readTerm(depth));
    const [first, second] = terms;
    if (first && !second) return first;
    if (isEncoded && terms.length === 2 && second?.items?.[0]) return second.items[0];
    const parts = terms.flatMap(listObjectsAndHereDocuments);
    return parts.length > 0 ? { line, items: parts } : toTextNode(UNKNOWN_VALUE, line);
  }

  private readTerm(depth: number): YamlNode {
    const { text = '', line = 1 } = this.next() ?? {};
    if (text === '{') return { line, entries: this.readBody(depth + 1).attributes };
    if (text !== '[' && text !== '(') return readLiteral({ text, line });
    const items: YamlNode[] = [];
    while (this.peek() !== '' && !CLOSING.some((bracket) => this.accept(bracket))) {
      if (!this.accept(',') && !this.accept('\n')) items.push(this.readExpression(depth + 1));
    }
    return { line, items };
  }

  private peek(): string {
    return this.tokens[this.position]?.text ?? '';
  }

  private next(): Token | undefined {
    return this.tokens[this.position++];
  }

  private accept(text: string): boolean {
    const isNext = this.peek() === text;
    if (isNext) this.position++;
    return isNext;
  }

  private refuseIfTooDeep(depth: number): void {
    if (depth <= MAX_DEPTH) return;
    throw new FlinkplanError(`${this.file} is nested deeper than the limit of ${MAX_DEPTH} levels; leave it out`);
  }
}

function listObjectsAndHereDocuments(node: YamlNode): YamlNode[] {
  if (node.items) return node.items.flatMap(listObjectsAndHereDocuments);
  return (node.entries ?? node.scalar?.firstLine) ? [node] : [];
}

function readLiteral({ text, line }: Token): YamlNode {
  if (text.startsWith('<<')) {
    const body = removeCommonIndent(text.slice(text.indexOf('\n') + 1, text.lastIndexOf('\n') + 1));
    return { line, scalar: { value: body, text: body, firstLine: line + 1 } };
  }
  if (/^\d+$/.test(text)) return { line, scalar: { value: BigInt(text), text } };
  if (text === 'true' || text === 'false') return { line, scalar: { value: text === 'true', text } };
  return toTextNode(/^"|^-?\d+(\.\d+)?$/.test(text) ? unquote(text) : UNKNOWN_VALUE, line);
}

function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  return text.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => (letter === 'n' ? '\n' : letter));
}
