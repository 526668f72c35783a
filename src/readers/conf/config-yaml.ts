import { isUtf8 } from 'node:buffer';
import type { Misreading } from '../../model/files-provenance';
import type { Setting } from '../common/setting';
import { createLineFinder, detectEncoding, type Source } from '../common/source';
import { hasPlaceholder, stripTemplateTags, wrapWithoutStrippingTags, type StrippedTemplate } from '../common/template';
import type { YamlNode, YamlText } from '../yaml/node';
import { parseYaml } from '../yaml/parse';
import {
  containsStackTrace,
  createStackTraceMisreading,
  findDuplicateKeys,
  latestOptionType,
  type ParsedConf,
} from './conf';
import { formatYamlValueAsFlinkDoes } from './java-text';

const MAX_COLLECTION_ALIASES = 50;
const UNPRINTABLE = /[^\P{Cc}\t\n\x85]|[\ufffe\uffff]/u;

/** A reason why Flink cannot load the file at all. */
interface LoadFailure {
  readonly line: number;
  readonly cause: string;
  readonly remedy: string;
  readonly key?: string;
}

/**
 * Reads `config.yaml`, the conf file format of Flink 1.19 and later. It parses YAML 1.2 with the quirks of Flink's
 * parser, and joins nested keys with dots.
 */
export function readConfigYaml(source: Source): ParsedConf {
  const template = stripTemplateTags(source.text);
  const conf = flattenConfigYaml(source, template);
  // Flink does not understand templates, so `loaded` is worked out from the original text, with the template tags left
  // in.
  return template.text === source.text
    ? conf
    : { ...conf, loaded: flattenConfigYaml(source, wrapWithoutStrippingTags(source.text)).loaded };
}

function flattenConfigYaml(source: Source, template: StrippedTemplate): ParsedConf {
  const yaml = parseYaml(template.text, source.file);
  const { comments, documents, fault } = yaml;
  const settings: Setting[] = [];
  const misreadings: Misreading[] = [];
  const refuse = ({ line, ...failure }: LoadFailure): void => {
    misreadings.push({ kind: 'refused', ...failure, ...source.placeOfLine(line) });
  };
  let hasUnknownKeys = template.mayAddOrDropLines;

  const flatten = ({ entries = [] }: YamlNode, prefix: string): void => {
    const names = new Set<string>();
    for (const [{ scalar: name, line }, node] of entries) {
      if (!name || (typeof name.value !== 'string' && (name.value !== null || name.text === ''))) {
        refuse({
          line,
          cause: 'a key is missing, or is not text',
          remedy: 'write the key, in quotes if it is a number',
        });
        continue;
      }
      const key = prefix + String(name.value);
      const place = source.placeOfLine(line);
      if (names.has(key) && !template.mayAddOrDropLines)
        misreadings.push({ kind: 'duplicate', key, effect: 'refused', ...place });
      names.add(key);
      if (hasPlaceholder(String(name.value))) hasUnknownKeys = true;
      else if (node.entries) flatten(node, `${key}.`);
      else if (node.scalar?.value === null) {
        if (!template.mayAddOrDropLines)
          refuse({ line, key, cause: `${key} has no value`, remedy: 'give it one, or remove the line' });
      } else {
        const value = template.restore(formatYamlValueAsFlinkDoes(node));
        const isUnknown = hasPlaceholder(value) || template.conditionalLines.has(line);
        if (isRewrittenAsNumber(key, node, value))
          misreadings.push({ kind: 'changed', cause: 'number', key, ...place });
        settings.push({ key, value, isUnknown, isList: node.items !== undefined, ...place });
      }
    }
  };

  const [root] = documents;
  if ((fault ?? !root?.entries) && containsStackTrace(source.text))
    misreadings.push(createStackTraceMisreading(source.placeOfLine(1)));
  else {
    // A template that is not valid YAML may still render to valid YAML.
    const refusals = fault && template.text !== source.text ? [] : findLoadFailures(source, yaml);
    for (const refusal of refusals) refuse(refusal);
    if (root && !fault) flatten(root, '');
  }
  const isRefused = fault !== undefined || misreadings.some(({ kind }) => kind !== 'changed');
  const repeated = new Set(misreadings.filter(({ kind }) => kind === 'duplicate').map(({ key }) => key));
  // A key can also be set twice in different forms, once nested and once with dots. Flink accepts that.
  const respelled = template.mayAddOrDropLines
    ? []
    : findDuplicateKeys(settings).filter(({ key }) => !repeated.has(key));
  return {
    settings,
    loaded: isRefused ? undefined : new Map(settings.map(({ key, value }) => [key, value])),
    misreadings: [...misreadings, ...respelled],
    mayHaveUnseenSettings: hasUnknownKeys || (isRefused && settings.length === 0),
    comments: new Map([...comments].map(([line, text]) => [line, template.restore(text)])),
  };
}

function* findLoadFailures(source: Source, yaml: YamlText): Iterable<LoadFailure> {
  const { text, bytes } = source;
  const { documents, fault, tabLines, collectionAliases } = yaml;
  const [root, secondDocument] = documents;
  const firstLineMatching = (pattern: RegExp): number => createLineFinder(text)(text.search(pattern));

  if (bytes && !detectEncoding(source)?.startsWith('utf-16') && !isUtf8(bytes)) {
    const cause = 'it is not UTF-8, but in an encoding such as GBK or Latin-1';
    yield { line: firstLineMatching(/\uFFFD/), cause, remedy: 'save it as UTF-8' };
  }
  if (UNPRINTABLE.test(text)) {
    yield { line: firstLineMatching(UNPRINTABLE), cause: 'it has a control character', remedy: 'remove the character' };
  }
  for (const line of tabLines)
    yield { line, cause: 'a tab stands where Flink takes only spaces', remedy: 'replace the tab' };
  if (fault && !tabLines.includes(fault.line)) {
    const remedy = 'write "key: value", and put a value with special characters in quotes';
    yield { line: fault.line, cause: `it is not YAML: ${fault.cause}`, remedy };
  }
  if (root && !root.entries && root.scalar?.value !== null) {
    const remedy = 'write "key: value", with a space after the colon';
    yield { line: root.line, cause: 'it is not a map of keys and values', remedy };
  }
  if (secondDocument)
    yield { line: secondDocument.line, cause: 'it has a second YAML document', remedy: 'remove the "---"' };
  if (collectionAliases > MAX_COLLECTION_ALIASES) {
    const cause = `it has more than ${MAX_COLLECTION_ALIASES} aliases of maps and lists`;
    yield { line: 1, cause, remedy: 'write them out' };
  }
}

/**
 * Whether YAML read the value of a string option as a number, and so changed it. For example, the tag `1.10` becomes
 * `1.1`.
 */
function isRewrittenAsNumber(key: string, { scalar }: YamlNode, value: string): boolean {
  return (
    ['number', 'bigint'].includes(typeof scalar?.value) && scalar?.text !== value && latestOptionType(key) === 'string'
  );
}
