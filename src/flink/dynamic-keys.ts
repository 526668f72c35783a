import { findOption } from './catalogue';
import type { FlinkVersion } from './version';

/** Under these, keys are built at run time, or belong to a plugin, a connector or the operator. No list of them exists. */
const DYNAMIC_KEY_PREFIXES = [
  '$internal.',
  // File systems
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
  // Handed on to Hadoop, containers and plugins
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
  // In jars that the catalogue is not recorded from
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

/** Whether a key may mean something although the catalogue lacks it. */
export function isDynamicKey(version: FlinkVersion, key: string): boolean {
  if (DYNAMIC_KEY_PREFIXES.some((prefix) => key.startsWith(prefix))) return true;
  // An entry of a map option can be a key of its own: `kubernetes.jobmanager.labels.team`.
  return listKeyPrefixes(key).some((prefix) => findOption(version, prefix)?.type === 'map');
}

/** `a` and `a.b` for `a.b.c`. */
export function listKeyPrefixes(key: string): string[] {
  return [...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index));
}

/** Whether a key holds a credential. Narrower than what Flink masks in its log, which includes `token.renewal`. */
export function isSecretKey(key: string): boolean {
  const last = key.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  if (/^kubernetes\.(env\.secret-key-ref|secrets|container\.image\.pull-secrets)/.test(last)) return false;
  return /(password|passwd|secret|secret[._-]?(access[._-]?)?key|api[._-]?key|token|jaas\.config|auth-params|basic-auth)$|^fs\.azure\.account\.key\.|http-headers/.test(
    last,
  );
}
