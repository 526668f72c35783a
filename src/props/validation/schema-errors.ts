import { isDeepStrictEqual } from 'node:util';
import type { ErrorObject } from 'ajv';
import { joinWords } from '../../checks/common/wording';
import { suggestSpelling } from '../../flink/suggest';
import { FORMATS } from './formats';
import schema from './props.schema.json';

interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly minItems?: number;
}

const DEFINITIONS = schema.definitions as object as Readonly<Record<string, Schema>>;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'an array',
  object: 'an object',
};

/** The validator's errors as sentences, one a prop. */
export function describeFaults(errors: readonly ErrorObject[]): string[] {
  // For a union the validator reports every member. Only the member that the value was meant as is of interest.
  const unions = errors.filter(({ keyword }) => keyword === 'anyOf');
  const isRelevant = (error: ErrorObject): boolean =>
    unions.every((union) => {
      // Two members of an outer union may each have a union at one path.
      if (error.keyword === 'anyOf' && error.instancePath === union.instancePath) return !meantAs(error);
      const isInside = `${error.instancePath}/`.startsWith(`${union.instancePath}/`);
      const member = meantAs(union);
      return (
        !isInside ||
        (member !== undefined && holds(member, error.parentSchema, error.instancePath === union.instancePath))
      );
    });
  return [...new Set(errors.filter((error) => error.keyword !== 'propertyNames' && isRelevant(error)).map(describe))];
}

function describe({ keyword, instancePath, params, parentSchema, data, propertyName }: ErrorObject): string {
  const path = pathOf(instancePath);
  const own = parentSchema as Schema;
  const child = (name: unknown): string => pathOf(`${instancePath}/${String(name)}`);
  if (keyword === 'required')
    return `${child(params.missingProperty)} is missing: give ${expectationOf(own.properties?.[String(params.missingProperty)] ?? {})}`;
  if (keyword === 'additionalProperties') {
    const names = Object.keys(own.properties ?? {});
    const meant = suggestSpelling(String(params.additionalProperty), names);
    return `${child(params.additionalProperty)} is not a prop; ${meant ? `did you mean ${meant}?` : `there are ${joinWords(names)}`}`;
  }
  if (propertyName !== undefined) return `${JSON.stringify(propertyName)} in ${path} must be ${expectationOf(own)}`;
  if (path === 'flinkVersion') return "flinkVersion must be a string such as '1.20': as a number, 1.20 is 1.2";
  return `${path || 'the props'} must be ${expectationOf(own)}, not ${shown(path, data)}`;
}

/** The member of a union that is an object like the value: by its `type`, else by the most props in common. */
function meantAs({ parentSchema, data }: ErrorObject): Schema | undefined {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return undefined;
  const members = membersOf(parentSchema as Schema).filter(({ type }) => type === 'object');
  if (members.every(({ properties }) => properties?.type?.const))
    return members.find(({ properties }) => properties?.type?.const === (data as Schema).type);
  const inCommon = ({ properties = {} }: Schema): number =>
    Object.keys(data).filter((name) => name in properties).length;
  return members.toSorted((a, b) => inCommon(b) - inCommon(a))[0];
}

/** Whether a schema is the member itself or, for an error further in, lies within it. */
function holds(member: Schema, inner: unknown, isSameValue: boolean): boolean {
  if (isDeepStrictEqual(member, inner)) return true;
  if (isSameValue) return false;
  const children = Object.values(member).filter(
    (child): child is Schema => typeof child === 'object' && child !== null,
  );
  return children.some((child) => isDeepStrictEqual(child, inner) || holds(resolved(child), inner, false));
}

function expectationOf(union: Schema): string {
  const members = membersOf(union);
  const kinds = members.map(({ properties }) => properties?.type?.const);
  if (members.length > 1 && kinds.every(Boolean))
    return `an object whose type is ${joinWords(kinds.map(literal), 'or')}`;
  return joinWords([...new Set(members.flatMap(optionsOf))], 'or');
}

function optionsOf({
  const: constant,
  enum: values,
  format,
  type = [],
  properties,
  minimum,
  maximum,
  exclusiveMinimum,
  minItems,
}: Schema): string[] {
  if (constant !== undefined || values) return (values ?? [constant]).map(literal);
  if (format) return [FORMATS[format]?.expected ?? format];
  if (properties && Object.keys(properties).length < 4) return [`{ ${Object.keys(properties).join(', ')} }`];
  const bounds = Object.entries({
    above: exclusiveMinimum,
    from: minimum,
    to: maximum === 2 ** 31 - 1 ? undefined : maximum,
    'of at least': minItems,
  });
  const suffix = bounds.map(([word, bound]) => (bound === undefined ? '' : ` ${word} ${bound}`)).join('');
  return [type].flat().map((name) => `${TYPE_NAMES[name] ?? name}${suffix}`);
}

function membersOf(union: Schema): Schema[] {
  const own = resolved(union);
  return own.anyOf?.flatMap(membersOf) ?? [own];
}

function resolved(reference: Schema): Schema {
  const target = reference.$ref === undefined ? undefined : DEFINITIONS[reference.$ref.replace('#/definitions/', '')];
  return target ? resolved(target) : reference;
}

function literal(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : String(value);
}

/** A value for a message. Where a reference to a secret belongs, the secret itself may stand. */
function shown(path: string, value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object' && value !== null) return 'this object';
  if (
    /secret|password|token|authorization|sharedKey|url$|repository$|endpoint$|credential|^env|^config/i.test(path) ||
    typeof value === 'function'
  )
    return value === null ? 'null' : `this ${typeof value}`;
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}

function pathOf(pointer: string): string {
  const names = pointer
    .split('/')
    .slice(1)
    .map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~'));
  return names
    .map((name) => (/^\d+$/.test(name) ? `[${name}]` : /^\w+$/.test(name) ? `.${name}` : `['${name}']`))
    .join('')
    .replace(/^\./, '');
}
