import { highAvailabilityKind } from '../../../flink/config-queries';
import { FLINK_UID, LOG_FOLDER } from '../../../flink/image';
import { mergePods } from '../../../model/pod/merge';
import { selectorLabels } from '../../../model/pod/names';
import type { Pod } from '../../../model/pod/pod';
import {
  envVariable,
  HARDENED_CONTAINER,
  inMainContainer,
  mountedVolume,
  podFieldVariable,
} from '../../../model/pod/pod-parts';
import type { PodContext } from './pod-context';

/** The hardened pod that every target starts from. Its root is read-only, so `/tmp` and the log folder are volumes. */
export function basePart(context: PodContext): Pod {
  const { draft, props, role, image } = context;
  const env = [
    podFieldVariable('POD_NAME', 'metadata.name'),
    podFieldVariable('POD_NAMESPACE', 'metadata.namespace'),
    podFieldVariable('POD_IP', 'status.podIP'),
    ...Object.entries(draft.env[role]).map(([name, value]) => envVariable(name, value)),
  ];
  return mergePods(
    { metadata: { labels: selectorLabels(draft.clusterId, role) } },
    inMainContainer(
      { image, imagePullPolicy: props.imagePullPolicy ?? 'IfNotPresent', env, securityContext: HARDENED_CONTAINER },
      {
        serviceAccountName: draft.clusterId,
        automountServiceAccountToken: callsApiServer(context),
        imagePullSecrets: props.imagePullSecrets?.map((name) => ({ name })),
        securityContext: {
          runAsNonRoot: true,
          runAsUser: FLINK_UID,
          runAsGroup: FLINK_UID,
          fsGroup: FLINK_UID,
          seccompProfile: { type: 'RuntimeDefault' },
        },
        // Kubernetes would otherwise set variables for every Service, and Flink's scripts read some named `FLINK_*`.
        enableServiceLinks: false,
      },
    ),
    mountedVolume('tmp', { emptyDir: {} }, { mountPath: '/tmp' }),
    mountedVolume('log', { emptyDir: {} }, { mountPath: LOG_FOLDER }),
  );
}

/** Both roles call the API server for Kubernetes HA. In native mode the JobManager also calls it to create pods. */
function callsApiServer({ draft, role }: PodContext): boolean {
  return highAvailabilityKind(draft) === 'kubernetes' || (draft.traits.containerized && role === 'jobManager');
}
