import { getString, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key, KUBERNETES_HA_FACTORY } from '../../flink/keys';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';
import { directoryUnder } from './state';

const keys = Key.ha;
const PROP = 'highAvailability';

export function setHighAvailability(draft: Draft, { highAvailability: ha, state }: FlinkProps): void {
  if (ha?.type === 'kubernetes') {
    if (draft.target === 'yarn') draft.refuse(PROP, 'Kubernetes HA does not run on YARN', "choose type 'zookeeper'");
    draft.requires('kubernetesHa', PROP, 'Kubernetes HA', "choose type 'zookeeper'");
    draft.set(keys.type, supports(draft.version, 'kubernetesHaAlias') ? ha.type : KUBERNETES_HA_FACTORY, PROP);
  } else {
    draft.set(keys.type, ha?.type, PROP);
    draft.set(keys.quorum, ha?.quorum.join(','), `${PROP}.quorum`);
    draft.set(keys.root, ha?.root, `${PROP}.root`);
  }
  draft.set(keys.storageDirectory, ha?.storageDirectory, `${PROP}.storageDirectory`);
  if (!highAvailabilityKind(draft)) return;

  draft.byDefault(keys.storageDirectory, directoryUnder(draft, state, 'ha'));
  // The operator sets the id itself, and refuses it from anyone else.
  if (draft.target !== 'operator') draft.byDefault(keys.clusterId, draft.clusterId);
}

/** Which high availability is on, whether by prop or by key. */
export function highAvailabilityKind(configuration: Configuration): 'kubernetes' | 'zookeeper' | 'custom' | undefined {
  const type = (getString(configuration, keys.type) ?? 'none').toLowerCase();
  if (type === 'none' || type === 'standalone') return undefined;
  if (type === 'kubernetes' || type === KUBERNETES_HA_FACTORY.toLowerCase()) return 'kubernetes';
  return type === 'zookeeper' ? 'zookeeper' : 'custom';
}
