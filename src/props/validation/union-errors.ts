import { isDeepStrictEqual } from 'node:util';
import type { ErrorObject } from 'ajv';
import { listUnionMembers, resolveReference, type Schema } from './schema';

/**
 * If a value matches no member of a union, the validator reports why each of the members failed. This keeps only the
 * errors of the member that the user most likely meant. If there is no such member, it keeps the union's own error.
 */
export function withoutOtherUnionMembers(errors: readonly ErrorObject[]): ErrorObject[] {
  const unionErrors = errors.filter(({ keyword }) => keyword === 'anyOf');
  const relevant = errors.filter((error) => unionErrors.every((unionError) => isRelevant(error, unionError)));
  // An empty result would make invalid props look valid.
  return relevant.length > 0 ? relevant : unionErrors;
}

function isRelevant(error: ErrorObject, unionError: ErrorObject): boolean {
  const isSameValue = error.instancePath === unionError.instancePath;
  if (isSameValue && error.keyword === 'anyOf') return findIntendedMember(error) === undefined;
  if (!isSameValue && !error.instancePath.startsWith(`${unionError.instancePath}/`)) return true;

  const member = findIntendedMember(unionError);
  if (!member) return false;
  return isSameValue ? isDeepStrictEqual(member, error.parentSchema) : containsSchema(member, error.parentSchema);
}

/** For an object, the member with the same `type`. In a union without `type`, the one with the most props in common. */
function findIntendedMember({ parentSchema, data }: ErrorObject): Schema | undefined {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return undefined;
  const members = listUnionMembers(parentSchema as Schema).filter(({ type }) => type === 'object');
  if (members.every(({ properties }) => properties?.type?.const)) {
    return members.find(({ properties }) => properties?.type?.const === (data as { type?: unknown }).type);
  }
  const countCommonProps = ({ properties = {} }: Schema): number =>
    Object.keys(data).filter((name) => name in properties).length;
  return members.toSorted((a, b) => countCommonProps(b) - countCommonProps(a))[0];
}

function containsSchema(outer: Schema, inner: unknown): boolean {
  if (isDeepStrictEqual(outer, inner)) return true;
  const children = Object.values(outer).filter((child): child is Schema => typeof child === 'object' && child !== null);
  return children.some((child) => isDeepStrictEqual(child, inner) || containsSchema(resolveReference(child), inner));
}
