import type { Dialect } from '../../flink/conf-file';
import { isSet } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import type { Role } from '../../flink/memory-keys';
import type { Draft } from '../draft';
import { logSinkPod } from '../logging/sinks';
import { scrapePod } from '../metrics/scrapes';
import { withNativeKeys, withRestoreKeys } from '../lift';
import type { Plan, Port, Target } from '../plan';
import { isMetricsPort } from '../ports';
import type { FlinkOperatorDeploymentProps } from '../../props/kubernetes';
import { finish, start, type Identity } from '../resolve';
import { basePod } from './base-pod';
import type { PodContext } from './context';
import { imageOf, javaOfImage } from './image';
import { selectorLabels } from './labels';
import { localDiskPod, setLocalDisk } from './local-disk';
import { mergePods } from './merge';
import { artifactsPod, dumpsPod, hadoopPod, securityPod } from './mounts';
import type { KubernetesPlan, OperatorPlan, RawTemplate } from './plan';
import { inMainContainer, type Pod } from './pod';
import { refusePodFaults } from './pod-faults';
import { jarPreparations } from './preparation';
import { withDeferredSettings, withPreparedFolders } from './prepared-pod';
import { setNative, setStandalone } from './settings';
import { standalonePod } from './standalone-pod';
import { userPod } from './user-pod';

/** What adds to the pod of every form, in this order. */
const POD_PARTS: readonly ((context: PodContext) => Pod | undefined)[] = [
  basePod,
  portsPod,
  localDiskPod,
  securityPod,
  hadoopPod,
  dumpsPod,
  artifactsPod,
  logSinkPod,
  scrapePod,
];

export interface Placement extends Identity {
  readonly namespace?: string;
  /** The raw pod templates, read from their files: for both roles, and for each. */
  readonly templates: Readonly<Partial<Record<'both' | Role, RawTemplate>>>;
}

/** The plan of a Kubernetes construct, which knows more than a file may tell. */
export interface KubernetesDeployment extends Plan {
  readonly clusterId: string;
  readonly kubernetes: KubernetesPlan & { readonly pods: Readonly<Record<Role, Pod>> };
}

export function planKubernetes(
  target: Exclude<Target, 'yarn'>,
  placement: Placement,
  given: FlinkOperatorDeploymentProps,
): KubernetesDeployment {
  const lifted = withRestoreKeys(target === 'standalone' ? given : withNativeKeys(given));
  const props = { ...lifted, javaVersion: lifted.javaVersion ?? javaOfImage(lifted.image) };
  const { draft, layout } = start(target, placement, props);
  const image = imageOf(draft, props);
  const { namespace, templates } = placement;
  if (target === 'operator')
    draft.requires('operator', 'flinkVersion', 'support in the operator', 'choose FlinkStandalone');
  if (target === 'standalone') setStandalone(draft, props, namespace);
  else setNative(draft, props, image, namespace);
  setLocalDisk(draft, props);

  const plan = finish(draft, layout, placement, props);
  // For 1.x the operator writes the old conf file, whatever that Flink could read.
  const dialect: Dialect =
    target === 'operator' && supports(plan.version, 'flinkConfYaml') ? 'flink-conf.yaml' : plan.dialect;
  const podOf = (role: Role): Pod => {
    const context = { draft, props, role, image };
    const pod = mergePods(
      ...POD_PARTS.map((part) => part(context)),
      target === 'standalone' && standalonePod(context, plan[role]),
      userPod(context, props.pod),
      userPod(context, props[role]?.pod),
      templates.both?.pod,
      templates[role]?.pod,
      { metadata: { labels: selectorLabels(draft.clusterId, role) } },
    );
    refusePodFaults(draft, pod);
    return withPreparedFolders(withDeferredSettings(pod, dialect, draft.deferred), jarPreparations(context));
  };

  return {
    ...plan,
    clusterId: draft.clusterId,
    dialect,
    kubernetes: {
      namespace,
      image,
      hostNetwork: props.hostNetwork ?? false,
      extraJars: props.extraJars ?? [],
      rest: props.rest ?? {},
      pods: { jobManager: podOf('jobManager'), taskManager: podOf('taskManager') },
      templates: Object.values(templates),
    },
    operator: target === 'operator' ? operatorOf(draft, props) : undefined,
  };
}

/** On the host's network a declared port is a host port, so the scheduler keeps apart the pods that would collide. */
function portsPod({ draft, role, props: { hostNetwork } }: PodContext): Pod {
  // Flink declares its own ports in native mode.
  const isFlinks = (port: Port): boolean => draft.containerized && !isMetricsPort(port);
  const ports = draft.ports.filter((port) => port.role === role && port.first === port.last && !isFlinks(port));
  return inMainContainer({
    ports: ports.map(({ name, first }) => ({ name, containerPort: first, ...(hostNetwork && { hostPort: first }) })),
  });
}

function operatorOf(draft: Draft, props: FlinkOperatorDeploymentProps): OperatorPlan {
  const { job, upgradeMode, savepointTriggerNonce, networkPolicy } = props;
  for (const prop of ['upgradeMode', 'suspended', 'savepointTriggerNonce'] as const) {
    if (!job && props[prop])
      draft.refuse(prop, `${prop} is about a job, and a session cluster has none`, `remove ${prop}`);
  }
  if (networkPolicy === true) {
    draft.refuse(
      'networkPolicy',
      'the operator could not reach the REST API to see or upgrade the job',
      "give { allowFrom: [...] }, with the operator's namespace",
    );
  }
  const canSave = isSet(draft, Key.checkpoints.directory) && isSet(draft, Key.savepointDirectory);
  return { upgradeMode: job && (upgradeMode ?? (canSave ? 'savepoint' : 'stateless')), savepointTriggerNonce };
}
