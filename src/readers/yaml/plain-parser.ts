import type { YamlEntry, YamlNode, YamlScalar, YamlText } from './node';

const ENTRY = /^( *)([a-zA-Z][\w.-]{0,200}):(?: +([ -~]*))?$/;
const QUOTED = /^(?:"([^"\\]*)"|'([^']*)')(?: +(#.*)?)?$/;
/** Matches a text whose first characters show that it is an ordinary unquoted value. */
const PLAIN = /^(?:[\w/$]|-[a-zA-Z-])/;
const MAX_DEPTH = 20;

/**
 * Parses YAML that has only nested maps of one-line values, as most conf files do. It returns `undefined` for any other
 * text. This parser exists because loading the `yaml` package would double the time of a run. A test compares it with
 * the full parser.
 */
export function parsePlainYaml(text: string): YamlText | undefined {
  const comments = new Map<number, string>();
  const root: YamlEntry[] = [];
  const open = [{ indent: 0, entries: root }];
  // If the previous key had nothing after its colon, this is the list that its nested entries will go into.
  let awaited: YamlEntry[] | undefined;

  for (const [index, content] of text.split('\n').entries()) {
    const line = index + 1;
    if (/^ *(#.*)?$/.test(content)) {
      if (content.includes('#')) comments.set(line, content.trimStart());
      continue;
    }
    const [, spaces, key, rest = ''] = ENTRY.exec(content) ?? [];
    if (spaces === undefined || key === undefined) return undefined;
    if (awaited) {
      if (spaces.length <= (open.at(-1)?.indent ?? 0) || open.length > MAX_DEPTH) return undefined;
      open.push({ indent: spaces.length, entries: awaited });
    }
    while ((open.at(-1)?.indent ?? 0) > spaces.length) open.pop();
    const parent = open.at(-1);
    const value = parseValue(rest);
    if (parent?.indent !== spaces.length || !value) return undefined;

    if (value.comment) comments.set(line, value.comment);
    awaited = value.scalar ? undefined : [];
    const node: YamlNode = awaited ? { line, entries: awaited } : { line, scalar: value.scalar };
    parent.entries.push([{ line, scalar: parseUnquotedScalar(key) }, node]);
  }
  const [first] = root;
  if (awaited) return undefined;
  return {
    documents: first ? [{ line: first[0].line, entries: root }] : [],
    comments,
    tabLines: [],
    collectionAliases: 0,
  };
}

function parseValue(rest: string): { scalar?: YamlScalar; comment?: string } | undefined {
  if (rest === '' || rest.startsWith('#')) return { comment: rest };
  const quoted = QUOTED.exec(rest);
  if (quoted) {
    const text = quoted[1] ?? quoted[2] ?? '';
    return { scalar: { value: text, text }, comment: quoted[3] };
  }
  const hash = rest.indexOf(' #');
  const text = (hash < 0 ? rest : rest.slice(0, hash)).trimEnd();
  if (!PLAIN.test(text) || /:( |$)/.test(text)) return undefined;
  return { scalar: parseUnquotedScalar(text), comment: hash < 0 ? undefined : rest.slice(hash + 1) };
}

/** Converts an unquoted value by YAML's core schema. A number with a sign or a leading point never gets here. */
function parseUnquotedScalar(text: string): YamlScalar {
  if (/^(null|Null|NULL)$/.test(text)) return { value: null, text };
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return { value: text.toLowerCase() === 'true', text };
  if (/^(\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return { value: BigInt(text), text };
  return { value: /^\d+(\.\d*)?([eE][-+]?\d+)?$/.test(text) ? Number(text) : text, text };
}
