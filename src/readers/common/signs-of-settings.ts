// Searches for signs of Flink in a text of any language. They decide what is worth parsing, and what is worth naming.

import { isOwnFlinkKey } from './own-keys';

const KEY_WITH_VALUE =
  /(?:(?<![\w.-])|-D)([a-z][\w-]{0,40}(?:\.[\w-]{1,40}){1,8})\\?["']?[ \t]*[:=][ \t]*(?=(\S.{0,300}))/g;

/** The signs that a text does more with Flink than to set its keys. */
const CALL_OR_RESOURCE = new RegExp(
  [
    /\bflink["']?(,\s*|\s+)["']?run\b|(yarn|kubernetes)-session\.sh\s/,
    /\b(flink[\w.]{0,50}|cmf\.confluent\.io)\/v1\w*["']?,?\s+["']?kind["']?\s*[:=]\s*["']?Flink|^kind: *Flink|"kind": *"Flink/,
    /\/flinkConfiguration\/|\bflinkConfiguration\.\w+\\+\.|"Classification": *"flink-conf"|^ +planner: *(blink|old)\b/,
    /(\bjar(Uri|URI)|\bflinkImageTag)["']?\s*[:=]/,
    /\b(runtime_e|RuntimeE)nvironment["']?\s*[:=]\s*["']?FLINK-|^resource "confluent_flink_\w+"/,
    /\bimage: *\S{0,200}flink-?(master|worker|(job|task)-?manager)\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'm',
);
const CUSTOM_RESOURCE_DEFINITION = /^[ \t]*"?kind"?: *["']?CustomResourceDefinition/m;
const VARIABLE_OF_IMAGE =
  /FLINK_PROPERTIES["']?\s*[:=](?!\s*(""|''))|TASK_MANAGER_NUMBER_OF_TASK_SLOTS|\bFLINK_CFG_\w+=/;

/** Signs of settings that are too weak to parse a file for, but are worth a word if nothing else was found in it. */
const WEAKER_SIGNS = [
  // Some charts take Flink's keys with `_` for each dot, as in `taskmanager_memory_process_size`.
  /^[^#\n]{0,100}taskmanager_(memory_process_size|numberOfTaskSlots)["']?[ \t]*[:=]/m,
  // A script writes something into the conf file.
  /(>>|\bsed -i\b.{0,300}) *["']?(\S{0,200}flink-conf\.yaml|\$\{?FLINK_CONF(IG)?\b)/,
  /^[ \t]*SET\s+'(sql-client|execution|table|pipeline)\./im,
  // The image of Stateful Functions starts the role that this variable names.
  /\bROLE["']?[=:] ?["']?(master|worker)\b[^]{0,1000}?(MASTER_HOST|statefun)/,
];
const QUOTED_KEY = /["']([a-z][\w-]{0,40}(?:\.[\w-]{1,40}){1,8})(?=["'])/g;

export function hasWeakerSign(text: string): boolean {
  if (CUSTOM_RESOURCE_DEFINITION.test(text)) return false;
  const code = blankComments(text);
  return (
    WEAKER_SIGNS.some((sign) => sign.test(code)) ||
    [...code.matchAll(QUOTED_KEY)].some(([, key = '']) => isOwnFlinkKey(key))
  );
}

/** Blanks the comments, of any common language, that start a line. Every offset stays the same. */
function blankComments(text: string): string {
  return text.replace(/^[ \t]*((#|\/\/|--\s|::).*|\/\*[\s*][^]*?(\*\/|$(?![^])))/gm, (comment) =>
    comment.replace(/./g, ' '),
  );
}

/** Lists each dotted key before a `:` or a `=` in a text of any language, with the rest of its line. */
export function listKeysWithValues(text: string): { key: string; rest: string; offset: number }[] {
  return [...blankComments(text).matchAll(KEY_WITH_VALUE)].map(({ 1: key = '', 2: rest = '', index }) => ({
    key,
    rest,
    offset: index,
  }));
}

export function hasCallOrResource(text: string): boolean {
  return CALL_OR_RESOURCE.test(blankComments(text));
}

/** Whether a text that no reader has taken has a Flink key with a value, a call of Flink's client, or a Flink resource. */
export function seemsToHoldSettings(text: string): boolean {
  if (CUSTOM_RESOURCE_DEFINITION.test(text)) return false;
  const withoutComments = blankComments(text);
  if (CALL_OR_RESOURCE.test(withoutComments) || VARIABLE_OF_IMAGE.test(withoutComments)) return true;
  for (const [, key = ''] of withoutComments.matchAll(KEY_WITH_VALUE)) if (isOwnFlinkKey(key)) return true;
  return false;
}
