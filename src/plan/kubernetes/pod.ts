import type { Fields, NamedFields } from '../../props/kubernetes';
import type { SecretKeyRef } from '../../props/values';
import { isWithin } from './paths';

/** A pod template in Kubernetes' own field names. Only the fields that flinkplan reads are spelled out. */
export interface Pod {
  readonly metadata?: Fields & { readonly labels?: Readonly<Record<string, string>> };
  readonly spec?: PodSpec;
}

export interface PodSpec {
  readonly containers?: readonly Container[];
  readonly initContainers?: readonly Container[];
  readonly volumes?: readonly NamedFields[];
  readonly [field: string]: unknown;
}

export interface Container extends NamedFields {
  readonly env?: readonly NamedFields[];
  readonly volumeMounts?: readonly Mount[];
  readonly ports?: readonly { readonly name?: string; readonly containerPort: number }[];
  readonly securityContext?: Fields;
}

export interface Mount {
  readonly name: string;
  readonly mountPath: string;
  readonly readOnly?: boolean;
  readonly subPath?: string;
  readonly subPathExpr?: string;
}

/** Flink takes a container of any other name for a sidecar. */
export const MAIN_CONTAINER = 'flink-main-container';
/** Flink's name for the volume with the conf folder. */
export const CONF_VOLUME = 'flink-config-volume';
export const FLINK_UID = 9999;

export const HARDENED_CONTAINER = {
  allowPrivilegeEscalation: false,
  capabilities: { drop: ['ALL'] },
  readOnlyRootFilesystem: true,
} as const;

export function findMainContainer(pod: Pod): Container | undefined {
  return pod.spec?.containers?.find(({ name }) => name === MAIN_CONTAINER);
}

/** A part of a pod that only adds to Flink's container. */
export function inMainContainer(fields: Omit<Container, 'name'>, spec: PodSpec = {}): Pod {
  return { spec: { ...spec, containers: [{ name: MAIN_CONTAINER, ...fields }] } };
}

/** A part of a pod with a volume, mounted in Flink's container. */
export function mountedVolume(name: string, source: Fields, mount: Omit<Mount, 'name'>): Pod {
  return inMainContainer({ volumeMounts: [{ name, ...mount }] }, { volumes: [{ name, ...source }] });
}

export function envVariable(name: string, value: string | SecretKeyRef): NamedFields {
  return typeof value === 'string'
    ? { name, value: escapeVariableReferences(value) }
    : { name, valueFrom: { secretKeyRef: { name: value.secret, key: value.key } } };
}

export function podFieldVariable(name: string, fieldPath: string): NamedFields {
  return { name, valueFrom: { fieldRef: { fieldPath } } };
}

/** Text that Kubernetes hands on as it is, where it would otherwise expand `$(NAME)` and shorten `$$`. */
export function escapeVariableReferences(text: string): string {
  return text.replace(/\$(?=[$(])/g, '$$$$');
}

/** A size as a Kubernetes quantity. */
export function formatQuantity(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)}Mi`;
}

/** The volume that holds a path in Flink's container. */
export function findVolumeAt(pod: Pod, path: string): NamedFields | undefined {
  const mounts = findMainContainer(pod)?.volumeMounts?.filter(({ mountPath }) => isWithin(path, mountPath)) ?? [];
  const [innermost] = mounts.sort((a, b) => b.mountPath.length - a.mountPath.length);
  return pod.spec?.volumes?.find(({ name }) => name === innermost?.name);
}

export function isReadOnlyAt(pod: Pod, path: string): boolean {
  return !findVolumeAt(pod, path) && findMainContainer(pod)?.securityContext?.readOnlyRootFilesystem === true;
}
