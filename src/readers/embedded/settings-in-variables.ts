import { catalogueKeys } from '../../flink/catalogue';
import type { Setting } from '../common/setting';
import { hasPlaceholder } from '../common/template';
import type { Manifest } from '../kubernetes/documents';
import { readYamlMapFields, textAt, type YamlNode } from '../yaml/node';

/** Bitnami's image, and others, make a setting of each variable such as `FLINK_CFG_REST_PORT`. */
const VARIABLE_OF_SETTING = /^FLINK_(?:CFG|CONF(?:_YAML)?)_(\w+)$/;

let keysByLetters: ReadonlyMap<string, string> | undefined;

/** Reads the settings among a container's variables, which are a map, a list of `NAME=value`, or a list of maps. */
export function readSettingsInVariables(manifest: Manifest, variables: YamlNode): Setting[] {
  const ofList = (variables.items ?? []).map((item) => {
    const [, name = textAt(item, 'name'), value = textAt(item, 'value')] =
      /^(\w+)=(.*)$/s.exec(textAt(item) ?? '') ?? [];
    return { name, value, node: item };
  });
  const ofMap = [...readYamlMapFields(variables)].map(([name, node]) => ({ name, value: textAt(node), node }));
  return [...ofList, ...ofMap].flatMap(({ name = '', value, node }): Setting[] => {
    const key = findKeyOfVariable(name);
    if (key === undefined || !value) return [];
    return [
      { key, value, isUnknown: hasPlaceholder(value), writtenAs: { kind: 'field', name }, ...manifest.locate(node) },
    ];
  });
}

/** Each image has its own way of spelling dots, dashes and capitals, so only the letters are compared. */
function findKeyOfVariable(name: string): string | undefined {
  const [, spelling] = VARIABLE_OF_SETTING.exec(name) ?? [];
  if (spelling === undefined) return undefined;
  const toLetters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  keysByLetters ??= new Map(catalogueKeys().map((key) => [toLetters(key), key]));
  return keysByLetters.get(toLetters(spelling));
}
