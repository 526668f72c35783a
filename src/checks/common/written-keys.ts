import { classifyKey, type KeyStatus } from '../../flink/key-status';
import { isFromProps, type Plan } from '../../model/plan';

/**
 * Patterns for the keys that decide how much memory there is, where state goes, how a job recovers, or who may connect.
 */
const CRITICAL_KEYS = [
  /^(high-availability|security|restart-strategy|execution\.checkpointing)/,
  /^state\.(backend|checkpoints|savepoints)(\.\w+)?$/,
  /^\w+manager\.(memory\.[\w.-]*(size|min|max|fraction)|heap\.\w+)$/,
];

/**
 * Lists the Flink keys that the user set in the `config` prop or in a file. Keys that come from other props or from
 * defaults are left out.
 */
export function listUserWrittenKeys({ provenance: { origins } }: Plan): string[] {
  return Object.keys(origins).filter((key) => origins[key]?.kind === 'config' || origins[key]?.kind === 'file');
}

/**
 * Lists the keys that the user wrote, including those in `secretConfig`, that have the given status in the plan's Flink
 * version. A key has only one status, so only one rule reports it.
 */
export function listUserWrittenKeysWithStatus(plan: Plan, status: KeyStatus): string[] {
  const secretKeys = isFromProps(plan) ? Object.keys(plan.provenance.props.secretConfig ?? {}) : [];
  const keys = new Set([...listUserWrittenKeys(plan), ...secretKeys]);
  return [...keys].filter((key) => classifyKey(plan.version, key) === status);
}

/** Whether a key is so important that a finding about Flink ignoring it is an error rather than a warning. */
export function isCriticalKey(key: string): boolean {
  return CRITICAL_KEYS.some((pattern) => pattern.test(key));
}
