import type { NamedFields, PodProps } from '../../props/kubernetes';
import type { PodContext } from './context';
import { selectorLabels } from './labels';
import { mergePods } from './merge';
import { HARDENED_CONTAINER, inMainContainer, mountedVolume, type Container, type Pod } from './pod';

const TOPOLOGY_KEYS = { nodes: 'kubernetes.io/hostname', zones: 'topology.kubernetes.io/zone' } as const;

/** What a `pod` prop adds, apart from its raw template. */
export function userPod({ draft, role }: PodContext, pod: PodProps = {}): Pod {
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
        initContainers: pod.initContainers?.map(hardened),
        containers: pod.sidecars?.map(hardened),
      },
    },
    inMainContainer({ envFrom: pod.envFromSecrets?.map((name) => ({ secretRef: { name } })) }),
    ...volumes.map(({ name, mountPath, readOnly, ...source }) =>
      mountedVolume(name, source, { mountPath, ...(readOnly && { readOnly }) }),
    ),
  );
}

function hardened(container: NamedFields): Container {
  return { ...container, securityContext: { ...HARDENED_CONTAINER, ...(container as Container).securityContext } };
}
