// The fields of Kubernetes objects that the testbed reads, as the API server returns them: with defaults filled in.

export type Strings = Readonly<Record<string, string>>;

export interface Metadata {
  readonly name: string;
  readonly namespace: string;
  readonly uid: string;
  readonly labels?: Strings;
  readonly annotations?: Strings;
  readonly deletionGracePeriodSeconds?: number;
}

export interface Reference {
  readonly name: string;
  readonly optional?: boolean;
}

export interface FieldSource {
  readonly fieldRef?: { readonly fieldPath: string };
}

export interface EnvVar {
  readonly name: string;
  readonly value?: string;
  readonly valueFrom?: FieldSource & {
    readonly secretKeyRef?: Reference & { readonly key: string };
    readonly configMapKeyRef?: Reference & { readonly key: string };
  };
}

export interface Action {
  readonly exec?: { readonly command: readonly string[] };
  readonly tcpSocket?: { readonly port: number | string };
  readonly httpGet?: { readonly port: number | string; readonly path: string; readonly scheme: string };
}

export interface Probe extends Action {
  readonly initialDelaySeconds?: number;
  readonly periodSeconds: number;
  readonly timeoutSeconds: number;
  readonly successThreshold: number;
  readonly failureThreshold: number;
}

export interface SecurityContext {
  readonly runAsUser?: number;
  readonly runAsGroup?: number;
  readonly runAsNonRoot?: boolean;
  readonly fsGroup?: number;
  readonly supplementalGroups?: readonly number[];
  readonly readOnlyRootFilesystem?: boolean;
  readonly capabilities?: { readonly add?: readonly string[]; readonly drop?: readonly string[] };
}

export interface VolumeMount {
  readonly name: string;
  readonly mountPath: string;
  readonly subPath?: string;
  readonly subPathExpr?: string;
  readonly readOnly?: boolean;
}

export interface Container {
  readonly name: string;
  readonly image: string;
  readonly command?: readonly string[];
  readonly args?: readonly string[];
  readonly workingDir?: string;
  readonly env?: readonly EnvVar[];
  readonly envFrom?: readonly {
    readonly prefix?: string;
    readonly configMapRef?: Reference;
    readonly secretRef?: Reference;
  }[];
  readonly ports?: readonly { readonly name?: string; readonly containerPort: number }[];
  readonly volumeMounts?: readonly VolumeMount[];
  readonly securityContext?: SecurityContext;
  readonly restartPolicy?: string;
  readonly startupProbe?: Probe;
  readonly readinessProbe?: Probe;
  readonly livenessProbe?: Probe;
  readonly lifecycle?: { readonly preStop?: Action };
}

export interface KeyProjection extends Reference {
  readonly items?: readonly { readonly key: string; readonly path: string; readonly mode?: number }[];
}

export interface Projection {
  readonly configMap?: KeyProjection;
  readonly secret?: KeyProjection;
  readonly downwardAPI?: { readonly items: readonly (FieldSource & { readonly path: string })[] };
  readonly serviceAccountToken?: { readonly path: string; readonly audience?: string };
}

interface Mode {
  readonly defaultMode: number;
}

export interface Volume {
  readonly name: string;
  readonly configMap?: KeyProjection & Mode;
  readonly secret?: Omit<KeyProjection, 'name'> & Mode & { readonly secretName: string };
  readonly downwardAPI?: Projection['downwardAPI'] & Mode;
  readonly projected?: Mode & { readonly sources: readonly Projection[] };
  readonly emptyDir?: object;
  readonly ephemeral?: object;
  readonly hostPath?: { readonly path: string; readonly type?: string };
  readonly persistentVolumeClaim?: { readonly claimName: string; readonly readOnly?: boolean };
}

export interface Ending {
  readonly exitCode: number;
  readonly reason: string;
  readonly finishedAt: string;
}

export interface ContainerStatus {
  readonly name: string;
  readonly image: string;
  readonly imageID: string;
  readonly ready: boolean;
  readonly started: boolean;
  readonly restartCount: number;
  readonly state: {
    readonly waiting?: { readonly reason: string; readonly message?: string };
    readonly running?: { readonly startedAt: string };
    readonly terminated?: Ending;
  };
  readonly lastState: { readonly terminated?: Ending };
}

export interface Pod {
  readonly metadata: Metadata;
  readonly spec: {
    readonly containers: readonly Container[];
    readonly initContainers?: readonly Container[];
    readonly volumes?: readonly Volume[];
    readonly restartPolicy: string;
    readonly terminationGracePeriodSeconds: number;
    readonly serviceAccountName: string;
    readonly securityContext?: SecurityContext;
    readonly nodeName?: string;
    readonly hostname?: string;
    readonly subdomain?: string;
    readonly hostNetwork?: boolean;
    readonly hostAliases?: readonly { readonly ip: string; readonly hostnames: readonly string[] }[];
  };
  readonly status: {
    readonly phase: string;
    readonly podIP?: string;
    readonly conditions?: readonly { readonly type: string; readonly status: string }[];
    readonly initContainerStatuses?: readonly ContainerStatus[];
    readonly containerStatuses?: readonly ContainerStatus[];
  };
}

export interface Service {
  readonly metadata: Metadata;
  readonly spec: {
    readonly clusterIP?: string;
    readonly ports?: readonly { readonly name?: string; readonly port: number; readonly nodePort?: number }[];
  };
}

export interface EndpointSlice {
  readonly metadata: Metadata;
  readonly ports: readonly { readonly name: string; readonly port: number }[] | null;
  readonly endpoints:
    | readonly {
        readonly addresses: readonly [string];
        readonly hostname?: string;
        readonly conditions: { readonly ready?: boolean };
      }[]
    | null;
}
