import { isUtf8 } from 'node:buffer';
import type { Misreading } from '../../plan/reading';
import { detectEncoding, createLineFinder, type Source } from '../common/source';
import { asPlainText, hasPlaceholder, stripTemplateTags, type StrippedTemplate } from '../common/template';
import { parseYaml } from '../yaml/parse';
import type { YamlNode, YamlText } from '../yaml/node';
import {
  findDuplicateKeys,
  stackTraceMisreading,
  containsStackTrace,
  latestOptionType,
  type ParsedConf,
  type Setting,
} from './conf';
import { toJavaText } from './java-text';

const MAX_COLLECTION_ALIASES = 50;
const UNPRINTABLE = /[^\P{Cc}\t\n\x85]|[\ufffe\uffff]/u;

type Refusal = readonly [line: number, cause: string, remedy: string, key?: string];

/** Reads the dialect of Flink 1.19 and later: YAML 1.2, flattened, with the quirks of Flink's parser. */
export function readConfigYaml(source: Source): ParsedConf {
  const template = stripTemplateTags(source.text);
  const conf = flattenConfigYaml(source, template);
  // Flink itself knows no templates.
  return template.text === source.text
    ? conf
    : { ...conf, loaded: flattenConfigYaml(source, asPlainText(source.text)).loaded };
}

function flattenConfigYaml(source: Source, template: StrippedTemplate): ParsedConf {
  const yaml = parseYaml(template.text, source.file);
  const { comments, documents, fault } = yaml;
  const settings: Setting[] = [];
  const misreadings: Misreading[] = [];
  const refuse = ([line, cause, remedy, key]: Refusal): unknown =>
    misreadings.push({ kind: 'refused', cause, remedy, key, ...source.placeOfLine(line) });
  let { mayAddOrDropLines: isOpen } = template;

  const flatten = ({ entries = [] }: YamlNode, prefix: string): void => {
    const names = new Set<string>();
    for (const [{ scalar: name, line }, node] of entries) {
      if (!name || (typeof name.value !== 'string' && (name.value !== null || name.text === ''))) {
        refuse([line, 'a key is missing, or is not text', 'write the key, in quotes if it is a number']);
        continue;
      }
      const key = prefix + String(name.value);
      const place = source.placeOfLine(line);
      if (names.has(key) && !template.mayAddOrDropLines)
        misreadings.push({ kind: 'duplicate', key, effect: 'refused', ...place });
      names.add(key);
      if (hasPlaceholder(String(name.value))) isOpen = true;
      else if (node.entries) flatten(node, `${key}.`);
      else if (node.scalar?.value === null) {
        if (!template.mayAddOrDropLines) refuse([line, `${key} has no value`, 'give it one, or remove the line', key]);
      } else {
        const value = template.restore(toJavaText(node));
        const isUnknown = hasPlaceholder(value) || template.conditionalLines.has(line);
        if (isRewritten(key, node, value)) misreadings.push({ kind: 'changed', cause: 'number', key, ...place });
        settings.push({ key, value, isUnknown, isList: node.items !== undefined, ...place });
      }
    }
  };

  const [root] = documents;
  if ((fault ?? !root?.entries) && containsStackTrace(source.text))
    misreadings.push(stackTraceMisreading(source.placeOfLine(1)));
  else {
    // What a template expands to may be YAML, although the template is not.
    const refusals = fault && template.text !== source.text ? [] : findLoadFailures(source, yaml);
    refusals.forEach(refuse);
    if (root && !fault) flatten(root, '');
  }
  const isRefused = fault !== undefined || misreadings.some(({ kind }) => kind !== 'changed');
  const repeated = new Set(misreadings.filter(({ kind }) => kind === 'duplicate').map(({ key }) => key));
  const respelled = template.mayAddOrDropLines
    ? []
    : findDuplicateKeys(settings).filter(({ key }) => !repeated.has(key));
  return {
    settings,
    loaded: isRefused ? undefined : new Map(settings.map(({ key, value }) => [key, value])),
    misreadings: [...misreadings, ...respelled],
    mayHaveUnseenSettings: isOpen || (isRefused && settings.length === 0),
    comments: new Map([...comments].map(([line, text]) => [line, template.restore(text)])),
  };
}

/** What fails the file as a whole. */
function findLoadFailures(
  source: Source,
  { documents: [root, second], fault, tabLines, collectionAliases }: YamlText,
): Refusal[] {
  const { text, bytes } = source;
  const firstLineMatching = (pattern: RegExp): number => createLineFinder(text)(text.search(pattern));
  const isGarbled = bytes && !detectEncoding(source)?.startsWith('utf-16') && !isUtf8(bytes);
  const refusals: (Refusal | false | undefined)[] = [
    isGarbled && [
      firstLineMatching(/\uFFFD/),
      'it is not UTF-8, but in an encoding such as GBK or Latin-1',
      'save it as UTF-8',
    ],
    UNPRINTABLE.test(text) && [firstLineMatching(UNPRINTABLE), 'it has a control character', 'remove the character'],
    ...tabLines.map((line): Refusal => [line, 'a tab stands where Flink takes only spaces', 'replace the tab']),
    fault &&
      !tabLines.includes(fault.line) && [
        fault.line,
        `it is not YAML: ${fault.cause}`,
        'write "key: value", and put a value with special characters in quotes',
      ],
    root &&
      !root.entries &&
      root.scalar?.value !== null && [
        root.line,
        'it is not a map of keys and values',
        'write "key: value", with a space after the colon',
      ],
    second && [second.line, 'it has a second YAML document', 'remove the "---"'],
    collectionAliases > MAX_COLLECTION_ALIASES && [
      1,
      `it has more than ${MAX_COLLECTION_ALIASES} aliases of maps and lists`,
      'write them out',
    ],
  ];
  return refusals.filter((refusal): refusal is Refusal => Boolean(refusal));
}

/** Whether text, such as a tag or an id, was taken for a number and so came out differently. */
function isRewritten(key: string, { scalar }: YamlNode, value: string): boolean {
  return (
    ['number', 'bigint'].includes(typeof scalar?.value) && scalar?.text !== value && latestOptionType(key) === 'string'
  );
}
