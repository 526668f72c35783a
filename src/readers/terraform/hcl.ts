// The packages that parse HCL either lose the lines or bring a binary of several megabytes. Only the structure is needed
// here, so this reads that much, and takes every expression as unknown.

import { FlinkplanError } from '../../flink/error';
import { removeCommonIndent, type Source } from '../common/source';
import { readYamlMapFields, toMapNode, toTextNode, type YamlEntry, type YamlNode } from '../yaml/node';
import { splitIntoTokens, type Token } from './tokens';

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

const MAX_DEPTH = 100;
const CLOSING = [')', ']', '}'];
/** These functions change only the form of their argument. */
const CONVERSION = /^((json|yaml)(en|de)code|tomap|tolist|trimspace|chomp)$/;

/** Reads the blocks of a Terraform file, with their attributes as YAML would have them. */
export function parseHcl({ file, text }: Pick<Source, 'file' | 'text'>): HclBlock {
  return { type: '', labels: [], line: 1, ...new Parser(file, splitIntoTokens(text)).readBody(0) };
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
      // A key in brackets is an expression.
      if (name.text === '(') {
        this.position--;
        this.readExpression(depth);
        continue;
      }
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

  /** Reads a literal, perhaps inside a conversion, or the literal parts of a `merge`. Any other expression is unknown. */
  private readExpression(depth: number): YamlNode {
    this.refuseIfTooDeep(depth);
    const { text: name = '', line = 1 } = this.tokens[this.position] ?? {};
    const terms: YamlNode[] = [];
    while (![...CLOSING, ',', '\n', ''].includes(this.peek())) terms.push(this.readTerm(depth));
    const [first, second] = terms;
    if (first && !second && name !== '(') return first;
    const args = terms.length === 2 ? (second?.items ?? []) : [];
    if (CONVERSION.test(name) && args[0]) return args[0];
    if (name === 'merge')
      return toMapNode(Object.fromEntries(args.flatMap((each) => [...readYamlMapFields(each)])), line);
    return toTextNode(UNKNOWN_VALUE, line);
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

function readLiteral({ text, line }: Token): YamlNode {
  if (text.startsWith('<<')) {
    const body = convertDirectives(removeCommonIndent(text.slice(text.indexOf('\n') + 1, text.lastIndexOf('\n') + 1)));
    return { line, scalar: { value: body, text: body, firstLine: line + 1 } };
  }
  if (/^\d+$/.test(text)) return { line, scalar: { value: BigInt(text), text } };
  if (text === 'true' || text === 'false') return { line, scalar: { value: text === 'true', text } };
  return toTextNode(/^"|^-?\d+(\.\d+)?$/.test(text) ? unquote(text) : UNKNOWN_VALUE, line);
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '', t: '\t' };

function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  return convertDirectives(text.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter));
}

/** Writes a directive such as `%{ if x }` as the tag of a template, which the other readers know. */
function convertDirectives(text: string): string {
  return text.replace(/%\{([^{}\n]{0,500})\}/g, '{{$1}}');
}
