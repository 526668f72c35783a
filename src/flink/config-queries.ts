import { getString, type Configuration } from './configuration';
import { Key, KUBERNETES_HA_FACTORY } from './keys';

/** Whether the state backend is RocksDB, by its short name or by its factory class. */
export function usesRocksDb(configuration: Configuration): boolean {
  return /rocksdb/i.test(getString(configuration, Key.stateBackend) ?? '');
}

/** Whether the job may run in batch mode. A batch job runs its tasks in stages, so it can do with fewer slots. */
export function usesBatchMode(configuration: Configuration): boolean {
  return /^(batch|automatic)$/i.test(getString(configuration, Key.runtimeMode) ?? '');
}

/** Which high availability services are configured. Returns `undefined` if high availability is off. */
export function highAvailabilityKind(configuration: Configuration): 'kubernetes' | 'zookeeper' | 'custom' | undefined {
  const type = (getString(configuration, Key.ha.type) ?? 'none').toLowerCase();
  if (type === 'none' || type === 'standalone') return undefined;
  if (type === 'kubernetes' || type === KUBERNETES_HA_FACTORY.toLowerCase()) return 'kubernetes';
  return type === 'zookeeper' ? 'zookeeper' : 'custom';
}

/** Whether a Kubernetes Service of this type can be reached from outside the cluster. */
export function isExternalServiceType(type: string | undefined): boolean {
  return type !== undefined && /^(NodePort|LoadBalancer)$/i.test(type);
}
