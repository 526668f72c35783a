import { joinWords } from '../../text/words';
import { FORMATS } from './formats';
import { listUnionMembers, type Schema } from './schema';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'an array',
  object: 'an object',
};

/** An object with up to this many props is described by listing them. */
const MAX_LISTED_PROPS = 3;

/** The upper bound of a count. No user reaches it, so it is not worth mentioning. */
const MAX_INTEGER = 2 ** 31 - 1;

/** Says in words which values a schema accepts, such as "a whole number from 1". */
export function describeSchema(schema: Schema): string {
  const members = listUnionMembers(schema);
  const typeTags = members.map(({ properties }) => properties?.type?.const);
  if (members.length > 1 && typeTags.every(Boolean)) {
    return `an object whose type is ${joinWords(typeTags.map(formatLiteral), 'or')}`;
  }
  return joinWords([...new Set(members.flatMap(describeMember))], 'or');
}

function describeMember(member: Schema): string[] {
  const { format, properties, type = [] } = member;
  if (member.enum) return member.enum.map(formatLiteral);
  if (member.const !== undefined) return [formatLiteral(member.const)];
  if (format) return [FORMATS[format]?.expected ?? format];
  const names = properties && Object.keys(properties);
  if (names && names.length <= MAX_LISTED_PROPS) return [`{ ${names.join(', ')} }`];
  return [type].flat().map((name) => `${TYPE_NAMES[name] ?? name}${describeBounds(member)}`);
}

function describeBounds({ exclusiveMinimum, minimum, maximum, minItems }: Schema): string {
  let bounds = '';
  if (exclusiveMinimum !== undefined) bounds += ` above ${exclusiveMinimum}`;
  if (minimum !== undefined) bounds += ` from ${minimum}`;
  if (maximum !== undefined && maximum !== MAX_INTEGER) bounds += ` to ${maximum}`;
  if (minItems !== undefined) bounds += ` of at least ${minItems}`;
  return bounds;
}

function formatLiteral(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : String(value);
}
