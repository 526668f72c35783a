import type { AnyRule } from './common/rule';
import * as registry from './registry';

/** All rules, sorted by id so that the order of findings does not depend on how the registry is loaded. */
export const RULES: readonly AnyRule[] = Object.values<AnyRule>(registry).sort((a, b) => (a.id < b.id ? -1 : 1));

export const RULE_IDS: readonly string[] = RULES.map(({ id }) => id);
