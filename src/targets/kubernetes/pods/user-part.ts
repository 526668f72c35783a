import { mergePods } from '../../../model/pod/merge';
import { selectorLabels } from '../../../model/pod/names';
import type { Container, Pod } from '../../../model/pod/pod';
import { HARDENED_CONTAINER, inMainContainer, mountedVolume } from '../../../model/pod/pod-parts';
import type { PodProps } from '../../../props/kubernetes';
import type { PodContext } from './pod-context';

const TOPOLOGY_KEYS = { nodes: 'kubernetes.io/hostname', zones: 'topology.kubernetes.io/zone' } as const;

/** What a `pod` prop adds to the pod, apart from its raw `template`. */
export function userPart({ draft, role }: PodContext, pod: PodProps = {}): Pod {
  const { labels, annotations, nodeSelector, tolerations, priorityClassName, hostAliases = {}, volumes = [] } = pod;
  return mergePods(
    {
      metadata: { labels, annotations },
      spec: {
        nodeSelector,
        tolerations,
        priorityClassName,
        hostAliases: Object.entries(hostAliases).map(([ip, hostnames]) => ({ ip, hostnames })),
        topologySpreadConstraints: pod.spreadOver?.map((domain) => ({
          maxSkew: 1,
          topologyKey: TOPOLOGY_KEYS[domain],
          whenUnsatisfiable: 'ScheduleAnyway',
          labelSelector: { matchLabels: selectorLabels(draft.clusterId, role) },
        })),
        initContainers: pod.initContainers?.map(withHardenedDefaults),
        containers: pod.sidecars?.map(withHardenedDefaults),
      },
    },
    inMainContainer({ envFrom: pod.envFromSecrets?.map((name) => ({ secretRef: { name } })) }),
    ...volumes.map(({ name, mountPath, readOnly, ...source }) =>
      mountedVolume(name, source, { mountPath, ...(readOnly && { readOnly }) }),
    ),
  );
}

function withHardenedDefaults(container: Container): Container {
  return { ...container, securityContext: { ...HARDENED_CONTAINER, ...container.securityContext } };
}
