import { isPlainObject } from '../../plan/kubernetes/merge';
import type { Container, Mount, Pod } from '../../plan/kubernetes/pod';
import type { NamedFields } from '../../props/kubernetes';
import { toPlainData, type YamlNode } from '../yaml/node';

/** A pod template, without the items that are not of the shape that rules rely on. */
export function podOf(node: YamlNode): Pod {
  const { metadata, spec } = fields(toPlainData(node));
  const { containers, initContainers, volumes, ...rest } = fields(spec);
  return {
    metadata: fields(metadata),
    spec: {
      ...rest,
      containers: named(containers).map(containerOf),
      initContainers: named(initContainers).map(containerOf),
      volumes: named(volumes),
    },
  };
}

function containerOf(container: NamedFields): Container {
  const mounts = named(container.volumeMounts).filter(
    (mount): mount is NamedFields & Mount => typeof mount.mountPath === 'string',
  );
  return {
    ...container,
    env: named(container.env),
    volumeMounts: mounts,
    ports: [],
    securityContext: fields(container.securityContext),
  };
}

function fields(value: unknown): Readonly<Record<string, unknown>> {
  return isPlainObject(value) ? value : {};
}

function named(value: unknown): NamedFields[] {
  return Array.isArray(value) ? value.filter((item): item is NamedFields => typeof fields(item).name === 'string') : [];
}
