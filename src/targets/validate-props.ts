import Ajv, { type ErrorObject, type ValidateFunction } from 'ajv';
import { FlinkplanError } from '../flink/error';
import { durationText, sizeText } from '../plan/quantities';
import type { MemorySize, TimeSpan } from '../plan/props/values';
import { describeFaults } from './prop-faults';
import { FORMATS } from './prop-formats';
import schema from './props.schema.json';

// The schema is generated from the props' interfaces, so that JavaScript callers are held to the same types.

const DEEPEST = 64;
let ajv: Ajv | undefined;

/** Throws one error that names every unknown or ill-typed prop. */
export function validateProps(type: keyof typeof schema.definitions, props: unknown): void {
  const formats = Object.fromEntries(Object.entries(FORMATS).map(([name, { accepts }]) => [name, accepts]));
  ajv ??= new Ajv({
    allErrors: true,
    verbose: true,
    strict: false,
    strictNumbers: true,
    meta: false,
    validateSchema: false,
    inlineRefs: false,
    messages: false,
    code: { optimize: false },
    formats,
    schemas: { props: schema },
  });
  const validate = ajv.getSchema(`props#/definitions/${type}`) as ValidateFunction;
  if (validate(asJson(props, 0))) return;
  const faults = describeFaults(validate.errors as ErrorObject[]);
  throw new FlinkplanError(
    faults.length === 1
      ? faults.join('')
      : `${faults.length} props are wrong:${faults.map((fault) => `\n  ${fault}`).join('')}`,
  );
}

/** The props as the schema sees them: cdk8s' sizes and durations as text, and without what is `undefined`. */
function asJson(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > DEEPEST)
    throw new FlinkplanError(`the props are nested more than ${DEEPEST} deep; pass plain data, not constructs`);
  if (Array.isArray(value)) return Array.from(value, (item) => asJson(item, depth + 1));
  if ('toKibibytes' in value) return sizeText(value as MemorySize);
  if ('toMilliseconds' in value) return durationText(value as TimeSpan);
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, item]) => (item === undefined ? [] : [[name, asJson(item, depth + 1)]])),
  );
}
