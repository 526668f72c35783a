import type { FlinkProps } from './flink';
import type { JobManagerProps, TaskManagerProps } from './memory';
import type { Count, Line, MemorySize } from './values';

/** What the three Kubernetes constructs take. Pods pass Pod Security `restricted` unless a prop says otherwise. */
export interface KubernetesProps extends FlinkProps {
  /** Built on the official image. Without it, `flink:<flinkVersion>`. */
  readonly image?: Line;
  /** Without it, `'IfNotPresent'`. */
  readonly imagePullPolicy?: 'Always' | 'IfNotPresent' | 'Never';
  /** Names of Secrets. Without it, none. */
  readonly imagePullSecrets?: readonly Line[];
  /** Without it, one of 1600 MiB. */
  readonly jobManager?: KubernetesJobManagerProps;
  /** Without it, 1728 MiB and one slot each. */
  readonly taskManager?: KubernetesTaskManagerProps;
  /** For the pods of both roles. A role's own `pod` adds to it. */
  readonly pod?: PodProps;
  /** Without it, the REST API is reachable inside the cluster alone. */
  readonly rest?: RestProps;
  /** Annotations for the service account, such as a cloud role. Without it, none. */
  readonly serviceAccountAnnotations?: Readonly<Record<string, string>>;
  /** Pods use the node's network, which Pod Security `baseline` forbids. Without it, the pod network. */
  readonly hostNetwork?: boolean;
  /** Lets a drain evict one pod of each role at a time. Without it, any number. */
  readonly disruptionBudget?: boolean;
  /** Lets traffic in from this cluster's own pods alone, and to REST and metrics from the peers named. Without it, all. */
  readonly networkPolicy?: boolean | NetworkPolicyProps;
  /** Without it, no Hadoop configuration is mounted. */
  readonly hadoop?: HadoopProps;
  /** Jars for Flink's class path: paths in the image or on a volume, which may have a `*`, or `https` URLs. Without it, none. */
  readonly extraJars?: readonly JarSource[];
  /**
   * Jars of the image's `opt/` to load as plugins, such as `'s3-fs-presto'`, beside those that the URIs in use need.
   * `[]` loads none, for an image that has its plugins in place.
   */
  readonly plugins?: readonly PluginName[];
}

export interface KubernetesJobManagerProps extends JobManagerProps {
  /** Adds to the deployment's `pod`. */
  readonly pod?: PodProps;
}

export interface KubernetesTaskManagerProps extends TaskManagerProps {
  /** Adds to the deployment's `pod`. */
  readonly pod?: PodProps;
  /** For RocksDB and temporary data. Without it, an empty folder on the node's own disk, at `/tmp`. */
  readonly localDisk?: LocalDisk;
}

/** A `hostPath` gives each pod a folder of its own below `path`, which Pod Security `baseline` forbids. */
export type LocalDisk =
  | { readonly type: 'emptyDir'; readonly size?: MemorySize }
  | { readonly type: 'hostPath'; readonly path: Line }
  | { readonly type: 'volumeClaim'; readonly size: MemorySize; readonly storageClass?: Line };

/** Part of a manifest, in Kubernetes' own field names. */
export type Fields = Readonly<Record<string, unknown>>;

/** A container or a volume, in Kubernetes' own field names. */
export interface NamedFields {
  /** @format label-name */
  readonly name: string;
  readonly [field: string]: unknown;
}

export interface ContainerFields extends NamedFields {
  readonly image: Line;
  readonly [field: string]: unknown;
}

/** A volume, and where Flink's container mounts it. */
export interface MountedVolume extends NamedFields {
  readonly mountPath: Line;
  readonly readOnly?: boolean;
  readonly [field: string]: unknown;
}

/** @format jar-source */
type JarSource = string;

/** @format label-value */
export type LabelValue = string;

/** What is left out stays unset. */
export interface PodProps {
  /** @propertyNames { "format": "label-key" } */
  readonly labels?: Readonly<Record<string, LabelValue>>;
  /** @propertyNames { "format": "label-key" } */
  readonly annotations?: Readonly<Record<string, string>>;
  /** @propertyNames { "format": "label-key" } */
  readonly nodeSelector?: Readonly<Record<string, LabelValue>>;
  readonly tolerations?: readonly Fields[];
  /** Spreads the pods of a role evenly, where the scheduler can. */
  readonly spreadOver?: readonly ('nodes' | 'zones')[];
  readonly priorityClassName?: Line;
  /**
   * Host names by IP address, for `/etc/hosts`.
   * @propertyNames { "format": "ip-address" }
   */
  readonly hostAliases?: Readonly<Record<string, readonly Line[]>>;
  /** Names of Secrets whose every key becomes an environment variable. */
  readonly envFromSecrets?: readonly Line[];
  readonly volumes?: readonly MountedVolume[];
  /** Hardened like Flink's container, apart from what their own `securityContext` says. */
  readonly initContainers?: readonly ContainerFields[];
  /** Hardened like Flink's container, apart from what their own `securityContext` says. */
  readonly sidecars?: readonly ContainerFields[];
  /** A pod, or the path of a YAML file with one, laid over the rest. Flink's container is `flink-main-container`. */
  readonly template?: Fields | Line;
}

export interface RestProps {
  /** Without it, `'ClusterIP'`. */
  readonly serviceType?: 'ClusterIP' | 'NodePort' | 'LoadBalancer';
  /** Without it, no Ingress. */
  readonly ingress?: IngressProps;
}

export interface IngressProps {
  /** @format host-name */
  readonly host: string;
  /** Without it, the cluster's default class. */
  readonly className?: Line;
  /** The Secret with the certificate. Without it, plain HTTP. */
  readonly tlsSecret?: Line;
  /** The place to ask the controller for a login. Without it, none. */
  readonly annotations?: Readonly<Record<string, string>>;
}

export interface NetworkPolicyProps {
  /** `NetworkPolicyPeer`s, such as the ingress controller, the operator and Prometheus. */
  readonly allowFrom: readonly Fields[];
}

export interface HadoopProps {
  /** A ConfigMap with `core-site.xml` and the like. Without it, Hadoop's defaults. */
  readonly configMap?: Line;
  /** Where the image has Hadoop's jars. Without it, they must be among `extraJars` or in the image's `lib/`. */
  readonly classPath?: Line;
}

export type FlinkStandaloneProps = KubernetesProps;

export interface FlinkNativeProps extends KubernetesProps {
  /** `'script'` writes `submit.sh` for a pipeline. Without it, a Kubernetes Job submits, so that apply alone deploys. */
  readonly submit?: 'job' | 'script';
}

export interface FlinkOperatorDeploymentProps extends KubernetesProps {
  /** How state crosses an upgrade. Without it, `'savepoint'` where checkpoints and savepoints have a directory. */
  readonly upgradeMode?: 'stateless' | 'savepoint' | 'last-state';
  /** Without it, the job runs. */
  readonly suspended?: boolean;
  /** Change it to restart without any other change. */
  readonly restartNonce?: Count;
  /** Change it to take a savepoint. */
  readonly savepointTriggerNonce?: Count;
}

/** @format file-name */
type PluginName = string;
