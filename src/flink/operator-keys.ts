import type { OptionType } from './catalogue';
import type { OperatorKind } from './operator';
import recordedFields from './operator-fields.json';
import recorded from './operator-keys.json';

/** An option of the operator or of its autoscaler, with the first and the last minor version that reads it. */
export interface OperatorOption {
  readonly type: OptionType;
  readonly first: string;
  /** Absent if the newest known operator still reads it. */
  readonly last?: string;
}

const OPTIONS = recorded as Readonly<Record<string, OperatorOption>>;

/** The keys below these prefixes are made up at run time. */
const DYNAMIC_KEY =
  /^kubernetes\.operator\.(metrics|plugins|default-configuration|user\.artifacts\.http\.header)\.|^job\.autoscaler\.(standalone|metrics\.custom-evaluator|scaling\.custom-executor)\./;

export function findOperatorOption(key: string): OperatorOption | undefined {
  // The autoscaler also reads each of its keys below the operator's prefix.
  const name = key.replace(/^kubernetes\.operator\.(?=job\.autoscaler\.)/, '');
  return Object.hasOwn(OPTIONS, name) ? OPTIONS[name] : undefined;
}

export function isDynamicOperatorKey(key: string): boolean {
  return DYNAMIC_KEY.test(key);
}

export function listOperatorKeys(): string[] {
  return Object.keys(OPTIONS);
}

/**
 * Lists the fields that any operator allows in one map of a resource, given by its path below `spec`. Returns
 * `undefined` for a map whose fields are free, or are those of Kubernetes.
 */
export function listOperatorFields(kind: OperatorKind, path: string): readonly string[] | undefined {
  const fieldsByPath: Readonly<Record<string, readonly string[]>> = recordedFields[kind];
  return Object.hasOwn(fieldsByPath, path) ? fieldsByPath[path] : undefined;
}
