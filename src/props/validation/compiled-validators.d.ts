// The build writes the module: see tools/build/validators.ts.
import type { ValidateFunction } from 'ajv';

/** By the name of an interface of props. */
export const VALIDATORS: Readonly<Record<`${string}Props`, ValidateFunction | undefined>>;
