import { ConfigMap, Job } from 'cdk8s-plus-27';
import type { Construct } from 'constructs';
import { isSet } from '../../../flink/configuration';
import { CONF_FOLDER } from '../../../flink/image';
import { Key } from '../../../flink/keys';
import { mergePods } from '../../../model/pod/merge';
import { selectorLabels } from '../../../model/pod/names';
import { CONF_VOLUME, findMainContainer, type Pod } from '../../../model/pod/pod';
import {
  escapeVariableReferences,
  HARDENED_CONTAINER,
  inMainContainer,
  mountedVolume,
  podFieldVariable,
} from '../../../model/pod/pod-parts';
import { shortHash } from '../../../text/hash';
import { addServiceAccount, grantRole, type PolicyRule } from '../../common/rbac';
import type { NativeDeployment } from '../build/native';
import { objectMetadata } from './common';
import { renderSubmitterScript } from './native-scripts';
import { toContainerProps, usePlannedPod } from './planned-pod';

/**
 * Adds a Job that runs Flink's client once. The Job's name contains a hash of the plan. So applying the same plan again
 * does nothing, and a changed plan creates a new Job, which fails instead of touching a cluster that is running.
 */
export function addSubmitter(
  scope: Construct,
  deployment: NativeDeployment,
  confFolder: Record<string, string>,
): { configMap: ConfigMap; submitter: Job } {
  const metadata = objectMetadata(deployment, 'submit');
  // Before Flink 1.17 the client has to see the keytab, and copies it into a Secret of its own.
  const copiesKeytab = isSet(deployment, Key.kerberos.keytab);
  grantRole(scope, metadata, listSubmitterRules(copiesKeytab), addServiceAccount(scope, metadata));
  const configMap = new ConfigMap(scope, 'submit-config', { metadata, data: confFolder });

  const pod = buildSubmitterPod(deployment, metadata.name, copiesKeytab);
  const submitter = new Job(scope, 'submitter', {
    metadata: objectMetadata(deployment, `submit-${shortHash([confFolder, pod])}`),
    backoffLimit: 0,
    containers: [toContainerProps(pod)],
  });
  usePlannedPod(submitter, () => pod);
  return { configMap, submitter };
}

function listSubmitterRules(copiesKeytab: boolean): PolicyRule[] {
  return [
    { apiGroups: ['apps'], resources: ['deployments'], verbs: ['create', 'get'] },
    { apiGroups: [''], resources: ['services', 'configmaps'], verbs: ['create', 'get'] },
    ...(copiesKeytab ? [{ apiGroups: [''], resources: ['secrets'], verbs: ['create'] }] : []),
  ];
}

/** The submitter takes its image and its scheduling from the JobManager's pod, so it can run wherever that can. */
function buildSubmitterPod(deployment: NativeDeployment, name: string, mountsSecrets: boolean): Pod {
  const { clusterId, pods } = deployment.target;
  const { spec = {} } = pods.jobManager;
  const main = findMainContainer(pods.jobManager);
  const secretVolumes = mountsSecrets ? (spec.volumes ?? []).filter((volume) => 'secret' in volume) : [];

  return mergePods(
    {
      metadata: {
        labels: selectorLabels(clusterId, 'submitter'),
        // A service mesh's sidecar never exits, so with one the Job would never complete.
        annotations: { 'sidecar.istio.io/inject': 'false' },
      },
    },
    inMainContainer(
      {
        image: main?.image,
        imagePullPolicy: main?.imagePullPolicy,
        command: ['bash', '-c', escapeVariableReferences(renderSubmitterScript(deployment))],
        env: [podFieldVariable('POD_NAMESPACE', 'metadata.namespace')],
        resources: { requests: { cpu: '250m', memory: '768Mi' }, limits: { cpu: '1', memory: '768Mi' } },
        securityContext: HARDENED_CONTAINER,
        terminationMessagePolicy: 'FallbackToLogsOnError',
        volumeMounts: main?.volumeMounts?.filter((mount) => secretVolumes.some((volume) => volume.name === mount.name)),
      },
      {
        securityContext: spec.securityContext,
        imagePullSecrets: spec.imagePullSecrets,
        nodeSelector: spec.nodeSelector,
        tolerations: spec.tolerations,
        priorityClassName: spec.priorityClassName,
        volumes: secretVolumes,
        serviceAccountName: name,
        automountServiceAccountToken: true,
        enableServiceLinks: false,
        restartPolicy: 'Never',
      },
    ),
    mountedVolume(CONF_VOLUME, { configMap: { name } }, { mountPath: CONF_FOLDER, readOnly: true }),
    mountedVolume('tmp', { emptyDir: {} }, { mountPath: '/tmp' }),
  );
}
