import { isDeepStrictEqual } from 'node:util';
import type { ErrorObject } from 'ajv';
import { listUnionMembers, resolveReference, type Schema } from './schema';

/**
 * Filters the validator's errors for values that match no member of a union. The validator reports why each member
 * failed, and this keeps only the errors of the member that the user most likely meant. If there is no such member, the
 * union's own error is kept.
 */
export function keepErrorsOfIntendedUnionMembers(errors: readonly ErrorObject[]): ErrorObject[] {
  const unionErrors = errors.filter(({ keyword }) => keyword === 'anyOf');
  const relevant = errors.filter((error) =>
    unionErrors.every((unionError) => shouldKeepErrorForUnion(error, unionError)),
  );
  // An empty result would make invalid props look valid.
  return relevant.length > 0 ? relevant : unionErrors;
}

function shouldKeepErrorForUnion(error: ErrorObject, unionError: ErrorObject): boolean {
  const isSameValue = error.instancePath === unionError.instancePath;
  if (isSameValue && error.keyword === 'anyOf') return findIntendedMember(error) === undefined;
  if (!isSameValue && !error.instancePath.startsWith(`${unionError.instancePath}/`)) return true;

  const member = findIntendedMember(unionError);
  if (!member) return false;
  return isSameValue ? isDeepStrictEqual(member, error.parentSchema) : containsSchema(member, error.parentSchema);
}

/**
 * Returns the member of a union that the user most likely meant by an object. This is the member with the same `type`
 * field or, in a union without that field, the member that shares the most props with the object.
 */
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
