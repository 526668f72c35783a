import type { ClientCall } from '../flink/command-line';
import type { Dialect } from '../flink/conf-file';
import type { OperatorKind } from '../flink/operator';
import type { Suppression } from '../props/flink';
import type { JobJar } from './job-jar';
import type { UserPodTemplate } from './user-pod-template';

/** Records where in the existing files each value of a deployment came from, and what those files leave unknown. */
export interface FilesProvenance {
  readonly kind: 'files';
  /**
   * The start of the resource, the command line or the conf file. A finding is reported here if it has no more exact
   * place.
   */
  readonly place: Place;
  /** Where each key of the configuration came from. */
  readonly origins: Readonly<Record<string, FileOrigin | { readonly kind: 'default' }>>;
  /**
   * The file and line of each value that is not a Flink key. Each entry is stored under the `prop` name that the rules
   * use for that value.
   */
  readonly places: Readonly<Record<string, Place>>;
  /** The releases that the files may be for, oldest first. It is absent if something states the version. */
  readonly possibleReleases?: readonly string[];
  /** The line that states the version, if it is not in the deployment's own resource or call. */
  readonly versionEvidence?: Place;
  /** The files that went into the deployment, apart from those that a place or an origin names. */
  readonly otherFiles?: readonly string[];
  /** The jars that a Dockerfile adds to Flink, by their file names. */
  readonly addedJars?: readonly (Place & { readonly name: string })[];
  /** What the jar that `--jar` names holds. */
  readonly jobJar?: JobJar;
  /** Present if Bash does not pass a call to Flink as its author meant. */
  readonly brokenCall?: Place & { readonly cause: 'space-after-backslash' | 'cut-short' | 'crlf' };
  /** Present if the deployment is a container that is started by hand, in a pod or a Compose service. */
  readonly container?: StartedContainer;
  /**
   * Describes the settings that may apply but that the files do not show. It is absent if the files show the whole
   * configuration.
   */
  readonly unseen?: UnseenSettings;
  readonly misreadings: readonly Misreading[];
  readonly overriddenSizes: readonly OverriddenSize[];
  readonly log4jFiles: readonly Log4jFile[];
  readonly podTemplates: readonly UserPodTemplate[];
  /** The conf file, if it is called `flink-conf.yaml` or `config.yaml`. */
  readonly confFile?: Place & {
    readonly name: Dialect;
    readonly hasOtherBeside: boolean;
    /** Whether only this file is mounted, so that the image's own conf file is still in the folder. */
    readonly isMountedAlone?: boolean;
  };
  /** Whether it is a resource, in a shape of its own, of another operator or platform than Apache's. */
  readonly isVendorResource?: boolean;
  /** Whether the settings were picked out of a file that no reader understands. */
  readonly isReadLoosely?: boolean;
  /** Whether the file is the YAML environment of an older SQL client. */
  readonly isSqlClientEnvironment?: boolean;
  /** The name of the ConfigMap that a workload mounts as its conf folder, if it is not among the files. */
  readonly missingConfigMap?: string;
  /** The command line, if the deployment was read from a script. */
  readonly call?: ClientCall<Place>;
  /** The resource, if the deployment was read from a `FlinkDeployment`. */
  readonly operatorSpec?: OperatorSpec;
  /** The name of the Kubernetes workload or of the Compose service that the deployment was read from. */
  readonly resourceName?: string;
  /** The workloads of a standalone cluster. */
  readonly workloads?: readonly Workload[];
}

export interface StartedContainer {
  /** The words of its command and its arguments. */
  readonly words: readonly string[];
  /** Whether Flink reads another conf file than that of the image. */
  readonly hasOwnConfFile: boolean;
  /** Whether only the container's name says which role it starts, and not its command. */
  readonly isRoleAssumed: boolean;
  /** Whether it comes from a template that could add fields. */
  readonly mayLackFields: boolean;
  /** For a Compose service, the names under which containers can be reached. It is absent if there may be others. */
  readonly hostNames?: readonly string[];
  /** For a Compose service, the mounts of each Flink service of its file, as the source of each target. */
  readonly mountsOfCluster?: readonly Readonly<Record<string, string>>[];
  /** For a pod, whether some RoleBinding or ClusterRoleBinding among the files names the account `default`. */
  readonly isDefaultAccountBound?: boolean;
}

/** A Kubernetes object that runs pods, such as a Deployment. */
export interface Workload extends Place {
  readonly kind: string;
  readonly name?: string;
  /** The fields of its `spec` that the API server refuses to change once the object exists, by their names. */
  readonly immutableFields: Readonly<Record<string, unknown>>;
}

export interface Place {
  readonly file: string;
  readonly line?: number;
}

export interface FileOrigin extends Place {
  readonly kind: 'file';
  /**
   * The flag, such as `-ytm`, or the field of a resource through which the user set this key. It is absent if the user
   * wrote the key itself.
   */
  readonly writtenAs?: { readonly kind: 'flag' | 'field'; readonly name: string };
  /** Whether the value is a placeholder that a template engine or a shell will fill in later. */
  readonly isUnknown?: boolean;
}

/** Settings that may apply to the deployment, but that the files do not show. */
export interface UnseenSettings {
  /** Where they would come from, in words, such as "the cluster's conf file". */
  readonly source: string;
  /**
   * What that source is likely to set:
   * - `processSizes`: only the total memory of the processes.
   * - `otherSettings`: also settings that are not about memory.
   * - `anything`: also the sizes of the single memory pools.
   */
  readonly mayAdd: 'processSizes' | 'otherSettings' | 'anything';
  /** Whether the files show so little that a missing setting is not worth a word. */
  readonly isMostOfIt?: true;
}

/** A line that Flink reads differently from what its author meant. It holds no value, as that could be a secret. */
export type Misreading = Place & { readonly key?: string } & (
    | { readonly kind: 'refused'; readonly cause: string; readonly remedy: string }
    | {
        readonly kind: 'lost';
        readonly cause: LossCause;
        /** Whether another line, which Flink does read, sets the key to the same value. */
        readonly isRepeated?: boolean;
        /** Whether a conf file that is not at hand may do so. */
        readonly mayBeRepeated?: boolean;
      }
    | { readonly kind: 'changed'; readonly cause: ChangeCause; readonly key: string }
    | { readonly kind: 'duplicate'; readonly key: string; readonly effect: 'refused' | 'replaces' | 'none' }
  );

/** Why Flink skips a line. The rule `line-ignored` explains each cause. */
export type LossCause =
  | 'no-space'
  | 'equals'
  | 'no-value'
  | 'no-setting'
  | 'nested'
  | 'byte-order-mark'
  | 'utf-16'
  | 'read-only'
  | 'equals-in-image';

/** Why Flink changes a value. The rule `value-misread` explains each cause. */
export type ChangeCause = 'quotes' | 'hash' | 'encoding' | 'spaces' | 'number';

/** A memory size that has no effect, because another setting in the same resource or command overrides it. */
export interface OverriddenSize extends Place {
  readonly key: string;
  /** The key or flag that loses, as the user wrote it. */
  readonly name: string;
  readonly overriddenBy: string;
}

export interface Log4jFile extends Place {
  readonly name: string;
  /** The major version of Log4j whose syntax the file uses. */
  readonly log4jVersion: 1 | 2;
}

/** A suppression in a comment, which holds for its own file, or in the settings file, where `covers` says for which. */
export type FileSuppression = Suppression & Place & { readonly covers?: (file: string) => boolean };

/** The fields of one of the operator's resources, which the operator validates. */
export interface OperatorSpec {
  readonly kind: OperatorKind;
  /** Whether a vendor's operator runs it, which has other fields and defaults than Apache's. */
  readonly isForVendor: boolean;
  /** The text of each field, by its path below `spec`. A map or a placeholder is listed with the text `undefined`. */
  readonly fields: ReadonlyMap<string, string | undefined>;
  /** Whether the resource is a kustomize patch or a template, which does not need to have the required fields. */
  readonly isFragment: boolean;
}
