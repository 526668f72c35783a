import { ConfigMap, Job } from 'cdk8s-plus-27';
import type { Construct } from 'constructs';
import { isSet } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { selectorLabels } from '../../plan/kubernetes/labels';
import { mergePods } from '../../plan/kubernetes/merge';
import { CONF_FOLDER } from '../../plan/kubernetes/paths';
import {
  CONF_VOLUME,
  podFieldVariable,
  HARDENED_CONTAINER,
  inMainContainer,
  escapeVariableReferences,
  findMainContainer,
  mountedVolume,
  type Pod,
} from '../../plan/kubernetes/pod';
import type { KubernetesDeployment } from '../../plan/kubernetes/resolve';
import { render } from '../../text/render';
import { scriptValues } from '../script';
import { addAccount } from './access';
import { nativeCommand } from './native-command';
import { hashOf, metadataOf } from './objects';
import { containerProps, usePod } from './overlay';

/**
 * A Job that runs Flink's client once. Its name holds a hash of the plan, so applying the same plan again does nothing,
 * and a changed plan makes a new Job, which fails rather than touch a running cluster.
 */
export function addSubmitter(
  scope: Construct,
  plan: KubernetesDeployment,
  conf: Record<string, string>,
): { configMap: ConfigMap; submitter: Job } {
  const metadata = metadataOf(plan, 'submit');
  // Before 1.17 the client cannot be kept from copying the keytab into a Secret of its own.
  const copiesKeytab = isSet(plan, Key.kerberos.keytab);
  addAccount(scope, metadata, [
    { apiGroups: ['apps'], resources: ['deployments'], verbs: ['create', 'get'] },
    { apiGroups: [''], resources: ['services', 'configmaps'], verbs: ['create', 'get'] },
    ...(copiesKeytab ? [{ apiGroups: [''], resources: ['secrets'], verbs: ['create'] }] : []),
  ]);
  const configMap = new ConfigMap(scope, 'submit-config', { metadata, data: conf });

  const pod = submitterPod(plan, metadata.name, copiesKeytab);
  const submitter = new Job(scope, 'submitter', {
    metadata: metadataOf(plan, `submit-${hashOf([conf, pod])}`),
    backoffLimit: 0,
    containers: [containerProps(pod)],
  });
  usePod(submitter, () => pod);
  return { configMap, submitter };
}

/** It runs Flink's image wherever a JobManager may. */
function submitterPod(plan: KubernetesDeployment, name: string, needsSecrets: boolean): Pod {
  const jobManager = plan.kubernetes.pods.jobManager;
  const {
    securityContext,
    imagePullSecrets,
    nodeSelector,
    tolerations,
    priorityClassName,
    volumes = [],
  } = jobManager.spec ?? {};
  const main = findMainContainer(jobManager);
  const secrets = needsSecrets ? volumes.filter((volume) => 'secret' in volume) : [];
  const script = render('scripts/submitter.sh', {
    ...scriptValues(plan),
    command: nativeCommand(plan),
    clusterId: plan.clusterId,
  });

  return mergePods(
    // With a service mesh's sidecar beside it, the Job would never end.
    {
      metadata: {
        labels: selectorLabels(plan.clusterId, 'submitter'),
        annotations: { 'sidecar.istio.io/inject': 'false' },
      },
    },
    inMainContainer(
      {
        image: main?.image,
        imagePullPolicy: main?.imagePullPolicy,
        command: ['bash', '-c', escapeVariableReferences(script)],
        env: [podFieldVariable('POD_NAMESPACE', 'metadata.namespace')],
        resources: { requests: { cpu: '250m', memory: '768Mi' }, limits: { cpu: '1', memory: '768Mi' } },
        securityContext: HARDENED_CONTAINER,
        terminationMessagePolicy: 'FallbackToLogsOnError',
        volumeMounts: main?.volumeMounts?.filter((mount) => secrets.some((volume) => volume.name === mount.name)),
      },
      {
        securityContext,
        imagePullSecrets,
        nodeSelector,
        tolerations,
        priorityClassName,
        volumes: secrets,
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
