import { highAvailabilityKind } from '../../flink/config-queries';
import { supports } from '../../flink/features';
import { Key, KUBERNETES_HA_FACTORY } from '../../flink/keys';
import type { FlinkProps } from '../../props/flink';
import type { Draft } from '../draft/draft';
import { buildPathInStateDirectory } from './state';

const keys = Key.ha;
const PROP = 'highAvailability';

export function setHighAvailability(draft: Draft, { highAvailability, state }: FlinkProps): void {
  if (highAvailability?.type === 'kubernetes') {
    draft.useFeature({
      prop: PROP,
      feature: 'kubernetesHa',
      description: 'Kubernetes HA',
      alternative: "choose type 'zookeeper'",
    });
    draft.set(keys.type, supports(draft.version, 'kubernetesHaAlias') ? 'kubernetes' : KUBERNETES_HA_FACTORY, PROP);
  } else {
    draft.set(keys.type, highAvailability?.type, PROP);
    draft.set(keys.quorum, highAvailability?.quorum.join(','), `${PROP}.quorum`);
    draft.set(keys.root, highAvailability?.root, `${PROP}.root`);
  }
  draft.set(keys.storageDirectory, highAvailability?.storageDirectory, `${PROP}.storageDirectory`);

  // These defaults also apply if high availability was switched on by a key in `config`.
  if (!highAvailabilityKind(draft)) return;
  draft.setDefault(keys.storageDirectory, buildPathInStateDirectory(draft, state, 'ha'));
  if (!draft.traits.choosesHaClusterId) draft.setDefault(keys.clusterId, draft.clusterId);
}
