import { findOption } from './catalogue';
import type { FlinkVersion } from './version';

/**
 * The prefixes of keys that the option catalogue cannot list. Such a key is made up at run time, or belongs to a plugin
 * or to the operator.
 */
const DYNAMIC_KEY_PREFIXES = [
  '$internal.',
  // These are read by file system plugins.
  'fs.',
  's3.',
  's3a.',
  'presto.s3.',
  'hive.s3.',
  'gs.',
  'oss.',
  'azure.',
  'swift.',
  'hdfs.',
  'dfs.',
  // These are passed on to Hadoop, to containers, or to other plugins.
  'flink.hadoop.',
  'flink.yarn.',
  'yarn.application-master.env.',
  'yarn.taskmanager.env.',
  'containerized.master.env.',
  'containerized.taskmanager.env.',
  'external-resource.',
  'mesos.',
  'metrics.reporter.',
  'traces.reporter.',
  'events.reporter.',
  'jobmanager.failure-enrichers.',
  'security.delegation.token.provider.',
  'security.kerberos.token.provider.',
  'security.delegation.token.receiver.',
  'table.catalog-store.',
  'table.secret-store.',
  'workflow-scheduler.',
  'sql-gateway.',
  'execution.job-status-changed-listeners.',
  // These belong to jars outside Flink's distribution, which the catalogue does not cover.
  'kubernetes.operator.',
  'job.autoscaler.',
  'statefun.',
  'celeborn.',
  'remote-shuffle.',
  'table.exec.hive.',
  'table.exec.iceberg.',
  'dstl.',
  'state.changelog.dstl.',
];

/** Whether a key that is not in the option catalogue may still be read, by a plugin or as an entry of a map. */
export function isDynamicKey(version: FlinkVersion, key: string): boolean {
  if (DYNAMIC_KEY_PREFIXES.some((prefix) => key.startsWith(prefix))) return true;
  // An entry of a map option can be a key of its own: `kubernetes.jobmanager.labels.team`.
  return listKeyPrefixes(key).some((prefix) => findOption(version, prefix)?.type === 'map');
}

/** For the key `a.b.c`, this returns `a` and `a.b`. */
export function listKeyPrefixes(key: string): string[] {
  return [...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index));
}
