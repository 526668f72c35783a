import { highAvailabilityKind } from '../concerns/high-availability';
import type { PodContext } from './context';
import { selectorLabels } from './labels';
import { mergePods } from './merge';
import { LOG_FOLDER } from './paths';
import {
  podFieldVariable,
  FLINK_UID,
  HARDENED_CONTAINER,
  inMainContainer,
  mountedVolume,
  envVariable,
  type Pod,
} from './pod';

/** The hardened pod that every form starts from, with the two folders that Flink writes to. */
export function basePod(context: PodContext): Pod {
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
        // A Service named flink-... would otherwise set variables that Flink's scripts read.
        enableServiceLinks: false,
      },
    ),
    mountedVolume('tmp', { emptyDir: {} }, { mountPath: '/tmp' }),
    mountedVolume('log', { emptyDir: {} }, { mountPath: LOG_FOLDER }),
  );
}

function callsApiServer({ draft, role }: PodContext): boolean {
  return highAvailabilityKind(draft) === 'kubernetes' || (draft.containerized && role === 'jobManager');
}
