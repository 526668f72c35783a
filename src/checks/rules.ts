import * as registry from './registry';
import type { Rule } from './common/rule';

/** Sorted by id, so that findings come in the same order however the registry is loaded. */
export const RULES: readonly Rule[] = Object.values<Rule>(registry).sort((a, b) => (a.id < b.id ? -1 : 1));
