import { ROLES } from '../../flink/memory-keys';
import type { DeferredSetting } from '../../model/deployment';
import type { KubernetesObjects } from '../../model/kubernetes-target';
import { isPlainObject } from '../../model/pod/merge';
import { COMPLETE_CONF_CONTAINER, podTemplateFileName } from '../../model/pod/names';
import { findMainContainer, type Container, type Pod, type VolumeMount } from '../../model/pod/pod';
import { unescapeVariableReferences } from '../../model/pod/pod-parts';
import type { NamedFields } from '../../props/kubernetes';
import type { Source } from '../common/source';
import { parseScript } from '../shell/commands';
import { readAppendedSettings } from '../shell/generated-script';
import { toPlainData, type YamlNode } from '../yaml/node';
import { parseYaml } from '../yaml/parse';

/** Reads a pod template. Parts that do not have the shape which Kubernetes demands are left out, so rules can trust it. */
export function readPod(node: YamlNode): Pod {
  const { metadata, spec } = keepIfPlainObject(toPlainData(node)) ?? {};
  const podSpec = keepIfPlainObject(spec);
  return {
    metadata: keepIfPlainObject(metadata),
    spec: podSpec && {
      ...podSpec,
      containers: keepItemsWithName(podSpec.containers)?.map(dropMalformedContainerFields),
      initContainers: keepItemsWithName(podSpec.initContainers)?.map(dropMalformedContainerFields),
      volumes: keepItemsWithName(podSpec.volumes),
    },
  };
}

/** Reads the pod templates that flinkplan wrote into the conf folder of a native deployment. */
export function readPodTemplateFiles(findFile: (name: string) => Source | undefined): KubernetesObjects['pods'] {
  const pods = ROLES.flatMap((role) => {
    const source = findFile(podTemplateFileName(role));
    const [root] = source ? parseYaml(source.text, source.file).documents : [];
    return root ? [[role, readPod(root)] as const] : [];
  });
  return Object.fromEntries(pods);
}

/** Reads the settings that flinkplan's init container appends to the conf file. A hand-written pod has none. */
export async function readDeferredSettings(pod: Pod | undefined, file: string): Promise<DeferredSetting[]> {
  const container = pod?.spec?.initContainers?.find(({ name }) => name === COMPLETE_CONF_CONTAINER);
  const text = container && findBashScript(container);
  if (text === undefined) return [];
  const mainVariables = new Set(findMainContainer(pod)?.env?.map(({ name }) => name));
  return readAppendedSettings(await parseScript({ file, text })).map(({ key, value }) => {
    if (typeof value === 'string' || !('env' in value) || mainVariables.has(value.env)) return { key, value };
    // A variable that only the init container has was added to carry the value of a Secret.
    const variable = container?.env?.find(({ name }) => name === value.env);
    const { name: secret, key: secretKey } =
      keepIfPlainObject(keepIfPlainObject(variable?.valueFrom)?.secretKeyRef) ?? {};
    return {
      key,
      value: typeof secret === 'string' && typeof secretKey === 'string' ? { secret, key: secretKey } : value,
    };
  });
}

/** The script of a container whose command is `bash -c SCRIPT`. */
export function findBashScript({ command }: Container): string | undefined {
  const [program, flag, script] = Array.isArray(command) ? (command as unknown[]) : [];
  return program === 'bash' && flag === '-c' && typeof script === 'string'
    ? unescapeVariableReferences(script)
    : undefined;
}

function dropMalformedContainerFields(container: NamedFields): Container {
  const ports = Array.isArray(container.ports) ? (container.ports as unknown[]) : undefined;
  return {
    ...container,
    env: keepItemsWithName(container.env),
    volumeMounts: keepItemsWithName(container.volumeMounts)?.filter(
      (mount): mount is NamedFields & VolumeMount => typeof mount.mountPath === 'string',
    ),
    ports: ports?.filter(
      (port): port is { containerPort: number } => typeof keepIfPlainObject(port)?.containerPort === 'number',
    ),
    securityContext: keepIfPlainObject(container.securityContext),
  };
}

function keepIfPlainObject(value: unknown): Readonly<Record<string, unknown>> | undefined {
  return isPlainObject(value) ? value : undefined;
}

function keepItemsWithName(value: unknown): NamedFields[] | undefined {
  return Array.isArray(value)
    ? value.filter((item): item is NamedFields => typeof keepIfPlainObject(item)?.name === 'string')
    : undefined;
}
