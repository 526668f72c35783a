import { isSet, keyInUse, getString } from '../../flink/configuration';
import { toLocalPath, parseScheme } from '../../flink/file-systems';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import { highAvailabilityKind } from '../concerns/high-availability';
import type { Draft } from '../draft';
import { portsOf } from '../ports';
import type { KubernetesProps } from '../../props/kubernetes';

const keys = Key.kubernetes;

/** The keys that let standalone pods find each other. */
export function setStandalone(draft: Draft, props: KubernetesProps, namespace: string | undefined): void {
  draft.byDefault(Key.address.jobManager, `${draft.clusterId}-jobmanager`);
  setPorts(draft);
  if (highAvailabilityKind(draft) === 'kubernetes') {
    draft.set(keys.clusterId, draft.clusterId, 'clusterId');
    if (namespace) draft.set(keys.namespace, namespace, 'Chart.namespace');
    else if (!isSet(draft, keys.namespace))
      draft.defer({ key: keys.namespace, value: { env: 'POD_NAMESPACE' }, prop: 'highAvailability' });
  }
  if (!props.job) return;
  draft.requires('imageRunsApplication', 'job', 'image that runs a standalone application');
  // A Deployment would restart a JobManager that ends, and with it the finished or cancelled job.
  draft.byDefault(Key.shutdownOnFinish, false);
  requireFetchableJar(draft, props.job.jar);
  const claimMode = keyInUse(draft, Key.restore.claimMode);
  if (claimMode && props.job.fromSavepoint && draft.config[claimMode]?.toUpperCase() !== 'NO_CLAIM') {
    draft.refuse(
      `config['${claimMode}']`,
      `a standalone application resets ${claimMode} as it starts`,
      'remove it, or choose FlinkNative',
    );
  }
}

/** The keys from which Flink's client, or the operator, makes the pods. */
export function setNative(draft: Draft, props: KubernetesProps, image: string, namespace: string | undefined): void {
  draft.requires('podTemplate', 'flinkVersion', 'pod templates', 'choose FlinkStandalone');
  if (draft.unsupported.some(({ prop }) => prop === 'flinkVersion')) return;

  setRestService(draft, props);
  if (props.hostNetwork) draft.set(keys.hostNetwork, true, 'hostNetwork');
  else draft.agree(keys.hostNetwork, props.hostNetwork, 'hostNetwork');
  draft.set(keys.hadoopConfigMap, props.hadoop?.configMap, 'hadoop.configMap');
  // On the host's network Flink picks free ports itself.
  if (!props.hostNetwork) setPorts(draft);
  if (props.job) requireFetchableJar(draft, props.job.jar);
  refuseOverriddenKeys(draft);

  const { replicas } = props.jobManager ?? {};
  draft.agree(keys.pullPolicy, props.imagePullPolicy, 'imagePullPolicy');
  // The operator takes these from fields of its resource.
  const state = draft.target === 'operator' ? draft.agree.bind(draft) : draft.set.bind(draft);
  state(keys.image, props.image, 'image');
  state(
    keys.jobManagers,
    replicas === 1 && !isSet(draft, keys.jobManagers) ? undefined : replicas,
    'jobManager.replicas',
  );
  for (const role of ROLES) state(keys.cpu[role], props[role]?.cpu, `${role}.cpu`);
  if (draft.target === 'operator') return;

  draft.set(keys.clusterId, draft.clusterId, 'clusterId');
  draft.set(keys.namespace, namespace, 'Chart.namespace');
  draft.byDefault(keys.image, image);
}

function refuseOverriddenKeys(draft: Draft): void {
  const refuse = (option: string, why: string, help: string): void => {
    const key = keyInUse(draft, option);
    if (key) draft.refuse(`config['${key}']`, `${key} ${why}`, help);
  };
  for (const role of ROLES)
    refuse(keys.podTemplate[role], 'would be replaced by the planned pod', 'give the file as pod.template');
  if (draft.target === 'operator')
    refuse(
      keys.serviceAccount,
      'would be replaced by the generated account',
      'remove it, and annotate ours with serviceAccountAnnotations',
    );
  else if (/^(NodePort|LoadBalancer)$/i.test(getString(draft, keys.serviceType) ?? '')) {
    refuse(
      keys.serviceType,
      "makes Flink's client list the cluster's nodes, which the submitter may not",
      'set rest.serviceType in its place',
    );
  }
}

/**
 * For any type but ClusterIP, Flink's client lists the cluster's nodes, which takes rights beyond the namespace.
 * So its Service stays internal, and a second one is exposed. The operator has those rights.
 */
function setRestService(draft: Draft, { rest: { serviceType } = {}, hostNetwork }: KubernetesProps): void {
  const prop = 'rest.serviceType';
  if (draft.target === 'operator') draft.set(keys.serviceType, serviceType, prop);
  else if (hostNetwork && serviceType && serviceType !== 'ClusterIP') {
    draft.refuse(
      prop,
      "on the host's network the REST port is random, so only Flink's own Service finds it",
      `remove ${prop}, and use rest.ingress`,
    );
  }
  // Up to 1.14 Flink's default is a load balancer.
  draft.byDefault(keys.serviceType, 'ClusterIP');
}

function setPorts(draft: Draft): void {
  const hasHa = highAvailabilityKind(draft) !== undefined;
  draft.byDefault(Key.port.rpc, 6123);
  draft.byDefault(Key.port.haRpc, hasHa ? 6123 : undefined);
  draft.byDefault(Key.port.blob, 6124);
  draft.byDefault(Key.port.taskManagerRpc, 6122);
  draft.byDefault(Key.port.data, 6121);
  draft.ports.unshift(
    ...portsOf(draft, hasHa ? Key.port.haRpc : Key.port.rpc, 'rpc', 'jobManager'),
    ...portsOf(draft, Key.port.blob, 'blob', 'jobManager'),
    ...portsOf(draft, isSet(draft, Key.port.restBind) ? Key.port.restBind : Key.port.rest, 'rest', 'jobManager'),
    ...portsOf(draft, Key.port.taskManagerRpc, 'rpc', 'taskManager'),
    ...portsOf(draft, Key.port.data, 'data', 'taskManager'),
  );
}

function requireFetchableJar(draft: Draft, jar: string): void {
  const path = toLocalPath(jar);
  if (path === undefined)
    draft.requires('remoteJobJar', 'job.jar', 'way to fetch a remote job jar', 'put the jar in the image');
  else if (!path.startsWith('/'))
    draft.refuse(
      'job.jar',
      `the jar is read inside the pod, where "${jar}" names no file`,
      "give its path in the image, such as '/opt/flink/usrlib/job.jar'",
    );
  if (parseScheme(jar) === 'http') draft.byDefault(Key.artifactsOverHttp, true);
}
