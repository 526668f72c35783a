import { haKindOf } from '../concerns/high-availability';
import type { PodContext } from './context';
import { labelsOf } from './labels';
import { mergePods } from './merge';
import { LOG_FOLDER } from './paths';
import { fieldVariable, FLINK_UID, HARDENED_CONTAINER, inMainContainer, mounted, variable, type Pod } from './pod';

/** The hardened pod that every form starts from, with the two folders that Flink writes to. */
export function basePod(context: PodContext): Pod {
  const { draft, props, role, image } = context;
  const env = [
    fieldVariable('POD_NAME', 'metadata.name'),
    fieldVariable('POD_NAMESPACE', 'metadata.namespace'),
    fieldVariable('POD_IP', 'status.podIP'),
    ...Object.entries(draft.env[role]).map(([name, value]) => variable(name, value)),
  ];
  return mergePods(
    { metadata: { labels: labelsOf(draft.clusterId, role) } },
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
    mounted('tmp', { emptyDir: {} }, { mountPath: '/tmp' }),
    mounted('log', { emptyDir: {} }, { mountPath: LOG_FOLDER }),
  );
}

function callsApiServer({ draft, role }: PodContext): boolean {
  return haKindOf(draft) === 'kubernetes' || (draft.containerized && role === 'jobManager');
}
