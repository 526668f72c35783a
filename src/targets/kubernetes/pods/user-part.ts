import { mergePods } from '../../../model/pod/merge';
import { buildSelectorLabels } from '../../../model/pod/names';
import type { Container, Pod } from '../../../model/pod/pod';
import { buildMainContainerPart, buildMountedVolumePart, HARDENED_CONTAINER } from '../../../model/pod/pod-parts';
import type { PodProps } from '../../../props/kubernetes';
import type { PodContext } from './pod-context';

const TOPOLOGY_KEYS = { nodes: 'kubernetes.io/hostname', zones: 'topology.kubernetes.io/zone' } as const;

/** Converts a `pod` prop into a partial pod. The prop's raw `template` is left out, because it is merged separately. */
export function buildPartFromPodProp({ draft, role }: PodContext, pod: PodProps = {}): Pod {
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
          labelSelector: { matchLabels: buildSelectorLabels(draft.clusterId, role) },
        })),
        initContainers: pod.initContainers?.map(withHardenedDefaults),
        containers: pod.sidecars?.map(withHardenedDefaults),
      },
    },
    buildMainContainerPart({ envFrom: pod.envFromSecrets?.map((name) => ({ secretRef: { name } })) }),
    ...volumes.map(({ name, mountPath, readOnly, ...source }) =>
      buildMountedVolumePart(name, source, { mountPath, ...(readOnly && { readOnly }) }),
    ),
  );
}

function withHardenedDefaults(container: Container): Container {
  return { ...container, securityContext: { ...HARDENED_CONTAINER, ...container.securityContext } };
}
