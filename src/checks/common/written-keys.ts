import { classifyKey, type KeyStatus } from '../../flink/key-status';
import { isFromProps, type Plan } from '../../model/plan';

/** The starts of the keys that decide how much memory there is, where state goes, or who may connect. */
const CRITICAL_KEYS = [
  /^(high-availability|security|restart-strategy|execution\.checkpointing)/,
  /^state\.(backend|checkpoints|savepoints)(\.\w+)?$/,
  /^\w+manager\.(memory\.[\w.-]*(size|min|max|fraction)|heap\.\w+)$/,
];

/** The keys that the user wrote as keys, either in the `config` prop or in a file. */
export function writtenKeys({ provenance: { origins } }: Plan): string[] {
  return Object.keys(origins).filter((key) => origins[key]?.kind === 'config' || origins[key]?.kind === 'file');
}

/** The written keys that have this status in the plan's version. A key has only one status, so only one rule reports it. */
export function writtenKeysWithStatus(plan: Plan, status: KeyStatus): string[] {
  const secretKeys = isFromProps(plan) ? Object.keys(plan.provenance.props.secretConfig ?? {}) : [];
  const keys = new Set([...writtenKeys(plan), ...secretKeys]);
  return [...keys].filter((key) => classifyKey(plan.version, key) === status);
}

/** Whether it is an error, and not only a warning, if Flink ignores this key. */
export function isCriticalKey(key: string): boolean {
  return CRITICAL_KEYS.some((pattern) => pattern.test(key));
}
