import { API_PORT, NODE_IP, NODE_NAME } from './addresses';
import type { Api } from './api';
import type { Container, EnvVar, FieldSource, Pod, Strings } from './objects';

/** A pod with its address, and the means to read what it refers to. */
export interface PlacedPod {
  readonly api: Api;
  readonly pod: Pod;
  readonly ip: string;
}

/** `$(NAME)` becomes its value if there is one, and `$$` becomes `$`. */
export function expand(text: string, variables: Strings): string {
  return text.replace(/\$\$|\$\(([^)]*)\)/g, (whole: string, name?: string) =>
    name === undefined ? '$' : (variables[name] ?? whole),
  );
}

export function fieldValue({ pod: { metadata, spec }, ip }: PlacedPod, source: FieldSource): string {
  const path = source.fieldRef?.fieldPath ?? '';
  const [, map, key = ''] = /^metadata\.(labels|annotations)\['(.*)'\]$/.exec(path) ?? [];
  if (map) return (map === 'labels' ? metadata.labels : metadata.annotations)?.[key] ?? '';
  const fields: Strings = {
    'metadata.name': metadata.name,
    'metadata.namespace': metadata.namespace,
    'metadata.uid': metadata.uid,
    'spec.nodeName': NODE_NAME,
    'spec.serviceAccountName': spec.serviceAccountName,
    'status.hostIP': NODE_IP,
    'status.podIP': ip,
  };
  const value = fields[path];
  if (value === undefined) throw new Error(`the pod runner does not model ${JSON.stringify(source)}`);
  return value;
}

/** The variables that Kubernetes sets. The image's are not among them, so `$(FLINK_HOME)` is not expanded. */
export async function environmentOf(placed: PlacedPod, container: Container): Promise<Strings> {
  const { api, pod } = placed;
  const env: Record<string, string> = { KUBERNETES_SERVICE_HOST: NODE_IP, KUBERNETES_SERVICE_PORT: String(API_PORT) };
  for (const { prefix = '', configMapRef, secretRef } of container.envFrom ?? []) {
    const source = secretRef ?? configMapRef;
    const entries = source && (await api.entries(pod.metadata.namespace, secretRef ? 'secrets' : 'configmaps', source));
    for (const [key, value] of entries ?? []) env[prefix + key] = value.toString();
  }
  for (const { name, value = '', valueFrom } of container.env ?? []) {
    const resolved = valueFrom ? await referencedValue(placed, valueFrom) : expand(value, env);
    if (resolved !== undefined) env[name] = resolved;
  }
  return env;
}

async function referencedValue(placed: PlacedPod, from: NonNullable<EnvVar['valueFrom']>): Promise<string | undefined> {
  const source = from.secretKeyRef ?? from.configMapKeyRef;
  if (!source) return fieldValue(placed, from);
  const kind = from.secretKeyRef ? 'secrets' : 'configmaps';
  const value = (await placed.api.entries(placed.pod.metadata.namespace, kind, source)).get(source.key);
  if (!value && !source.optional) throw new Error(`no key ${source.key} in ${kind}/${source.name}`);
  return value?.toString();
}
