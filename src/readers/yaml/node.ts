/** A YAML value with its line. Aliases are resolved; exactly one of `scalar`, `entries` and `items` is set. */
export interface YamlNode {
  /** If the node is a value in a map, this is the line of its key. */
  readonly line: number;
  /** Present if the node is part of a document that was merged from several files. */
  readonly origin?: { readonly file: string; readonly line: number };
  readonly scalar?: YamlScalar;
  readonly entries?: readonly YamlEntry[];
  readonly items?: readonly YamlNode[];
}

export interface YamlScalar {
  /** The value according to YAML 1.2's core schema. Whole numbers are `bigint`, so that large ones stay exact. */
  readonly value: string | bigint | number | boolean | null;
  /** For a string, this is the parsed string. For any other scalar, it is the text exactly as the file has it. */
  readonly text: string;
  /** Present for a `|` block, whose lines match lines of the file. It is the line on which the block's text starts. */
  readonly firstLine?: number;
}

export type YamlEntry = readonly [key: YamlNode, value: YamlNode];

/** Why a text is not valid YAML. The cause never quotes the text, because that may hold a secret. */
export interface YamlFault {
  readonly line: number;
  readonly cause: string;
}

export interface YamlText {
  readonly documents: readonly YamlNode[];
  readonly fault?: YamlFault;
  /** Each comment, with its `#`, by line. */
  readonly comments: ReadonlyMap<number, string>;
  /** The lines with a tab where a token could begin. YAML allows that; Flink's parser does not. */
  readonly tabLines: readonly number[];
  /** How many aliases stand for a map or a list. */
  readonly collectionAliases: number;
}

/**
 * Returns the entries of a YAML map by key, as Kubernetes reads them. Merge keys (`<<`) are resolved, and if a key is
 * set twice, the last value wins.
 */
export function readYamlMapFields(node: YamlNode | undefined): Map<string, YamlNode> {
  const own = (node?.entries ?? []).map(([key, value]) => [key.scalar?.text ?? '', value] as const);
  const merged = own.filter(([key]) => key === '<<').flatMap(([, value]) => value.items?.toReversed() ?? [value]);
  return new Map([...merged.flatMap((each) => [...readYamlMapFields(each)]), ...own.filter(([key]) => key !== '<<')]);
}

/** The node at a path of keys. A null counts as absent. */
export function nodeAt(node: YamlNode | undefined, ...path: string[]): YamlNode | undefined {
  const found = path.reduce((parent, key) => readYamlMapFields(parent).get(key), node);
  return found?.scalar?.value === null ? undefined : found;
}

export function textAt(node: YamlNode | undefined, ...path: string[]): string | undefined {
  return nodeAt(node, ...path)?.scalar?.text;
}

export function itemsAt(node: YamlNode | undefined, ...path: string[]): readonly YamlNode[] {
  return nodeAt(node, ...path)?.items ?? [];
}

/** Converts a node to plain objects, arrays and values, without the line numbers. */
export function toPlainData(node: YamlNode): unknown {
  if (node.items) return node.items.map(toPlainData);
  if (!node.scalar)
    return Object.fromEntries([...readYamlMapFields(node)].map(([key, value]) => [key, toPlainData(value)]));
  return typeof node.scalar.value === 'bigint' ? Number(node.scalar.value) : node.scalar.value;
}

/** Makes a map of the fields that have a value. */
export function toMapNode(fields: Readonly<Record<string, YamlNode | undefined>>, line: number): YamlNode {
  const entries = Object.entries(fields).flatMap(([name, node]): YamlEntry[] =>
    node ? [[toTextNode(name, node.line), node]] : [],
  );
  return { line, entries };
}

export function toTextNode(text: string, line: number): YamlNode {
  return { line, scalar: { value: text, text } };
}
