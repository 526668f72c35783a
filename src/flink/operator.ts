// What differs between versions of the Flink Kubernetes Operator. Only the minor version matters.
import { isBefore, minorVersion } from './version';

/** The kinds of the operator's resources that have a spec of their own. */
export const OPERATOR_KINDS = ['FlinkDeployment', 'FlinkSessionJob', 'FlinkStateSnapshot'] as const;
export type OperatorKind = (typeof OPERATOR_KINDS)[number];

export const OLDEST_OPERATOR = '1.6';

/** The newest operator that flinkplan knows. It is assumed if the user names none. */
export const DEFAULT_OPERATOR = '1.15';

/** The newest Flink that an operator's CRD accepts, from each operator that has raised it. */
const NEWEST_FLINK = [
  { operator: '1.6', flink: '1.18' },
  { operator: '1.7', flink: '1.19' },
  { operator: '1.10', flink: '1.20' },
  { operator: '1.11', flink: '2.0' },
  { operator: '1.13', flink: '2.2' },
] as const;

/** The first operator with each feature. */
export const OPERATOR_FEATURES = {
  refusesFlinkBefore115: '1.7',
  savepointRedeployNonce: '1.8',
  /** Older operators make fewer of the checks on the autoscaler's settings, or none. */
  allAutoscalerChecks: '1.12',
  lastStateWithoutHa: '1.10',
  /** The Flink inside the operator knows the names that Flink 1.20 gave to the checkpoint and savepoint directories. */
  newDirectoryKeys: '1.11',
  /** The autoscaler has `utilization.target`, and not only `target.utilization`. */
  utilizationKeys: '1.11',
} as const;

export const STARTUP_PROBE_KEY = 'kubernetes.operator.jm-deployment.startup.probe.enabled';

export function isOperatorVersion(text: string): boolean {
  return /^[1-9]\d?\.\d{1,3}(\.\d{1,3})?$/.test(text) && !isBefore(text, OLDEST_OPERATOR);
}

export function operatorHas(operator: string | undefined, feature: keyof typeof OPERATOR_FEATURES): boolean {
  return !isBefore(operator ?? DEFAULT_OPERATOR, OPERATOR_FEATURES[feature]);
}

/** Returns `undefined` for an operator that is newer than flinkplan knows. */
export function findNewestFlinkOfOperator(operator: string): string | undefined {
  if (isBefore(DEFAULT_OPERATOR, minorVersion(operator))) return undefined;
  return NEWEST_FLINK.findLast((each) => !isBefore(operator, each.operator))?.flink;
}

/** Returns `undefined` if no operator that flinkplan knows accepts this minor version of Flink. */
export function findFirstOperatorForFlink(minor: string): string | undefined {
  return NEWEST_FLINK.find(({ flink }) => !isBefore(flink, minor))?.operator;
}

/** Whether the operator reads a key itself. It takes such keys out before it starts Flink. */
export function isOperatorKey(key: string): boolean {
  return /^(kubernetes\.operator|job\.autoscaler)\./.test(key);
}

/** Whether the autoscaler is on, so that the number of TaskManagers can change. */
export function usesAutoscaler(config: Readonly<Record<string, string>>): boolean {
  return /^true$/i.test(config['job.autoscaler.enabled'] ?? config['kubernetes.operator.job.autoscaler.enabled'] ?? '');
}
