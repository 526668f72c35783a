import { FlinkplanError } from '../../flink/error';
import { VALIDATORS } from './compiled-validators';
import { formatDurationProp, formatSizeProp } from '../quantities';
import type { MemorySize, TimeSpan } from '../values';
import { describeFaults } from './schema-errors';

// The schema is generated from the props' interfaces, so that JavaScript callers are held to the same types.

const DEEPEST = 64;

/** Throws one error that names every unknown or ill-typed prop. */
export function validateProps(type: `${string}Props`, props: unknown): void {
  const validate = VALIDATORS[type];
  if (!validate) throw new Error(`the validator of ${type} was not built`);
  if (validate(asJson(props, 0))) return;
  const faults = describeFaults(validate.errors ?? []);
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
  if ('toKibibytes' in value) return formatSizeProp(value as MemorySize);
  if ('toMilliseconds' in value) return formatDurationProp(value as TimeSpan);
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, item]) => (item === undefined ? [] : [[name, asJson(item, depth + 1)]])),
  );
}
