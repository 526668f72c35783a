// These are the types of a module that `tools/build/validators.ts` generates during the build.
import type { ValidateFunction } from 'ajv';

/** The validator for each interface of props, by the interface's name. */
export const VALIDATORS: Readonly<Record<`${string}Props`, ValidateFunction | undefined>>;
