import type { Pod } from './pod';

/** The lists that are merged item by item, as Kubernetes does, each with the field that identifies an item. */
const MERGE_KEYS: Readonly<Record<string, string>> = {
  containers: 'name',
  initContainers: 'name',
  volumes: 'name',
  env: 'name',
  imagePullSecrets: 'name',
  volumeMounts: 'mountPath',
  ports: 'containerPort',
  hostAliases: 'ip',
  topologySpreadConstraints: 'topologyKey',
};
const APPENDED_LISTS = ['tolerations', 'envFrom'];
/**
 * Matches the fields whose value, or whose list item, is replaced whole instead of merged. Merging two volumes, for
 * example, could give a volume with two sources, which is invalid.
 */
const REPLACED_WHOLE = /^(volumes|env|volumeMounts|\w+Probe)$/;

type Item = Readonly<Record<string, unknown>>;

/** Merges pods, with later ones winning. Maps are merged, list items are matched by a key, and `null` removes a field. */
export function mergePods(...pods: readonly (Pod | undefined | false)[]): Pod {
  return pods.reduce<Pod>((merged, pod) => (pod ? (merge(merged, pod, '') as Pod) : merged), {});
}

function merge(base: unknown, over: unknown, field: string): unknown {
  if (Array.isArray(over)) return mergeLists(Array.isArray(base) ? (base as Item[]) : [], over as Item[], field);
  if (!isPlainObject(over) || REPLACED_WHOLE.test(field)) return over;

  const merged = new Map(Object.entries(isPlainObject(base) ? base : {}));
  for (const [name, value] of Object.entries(over)) {
    if (value === null) merged.delete(name);
    else if (value !== undefined && !(Array.isArray(value) && value.length === 0))
      merged.set(name, merge(merged.get(name), value, name));
  }
  return Object.fromEntries(merged);
}

function mergeLists(base: readonly Item[], over: readonly Item[], field: string): readonly unknown[] {
  const key = MERGE_KEYS[field];
  if (!key) return APPENDED_LISTS.includes(field) ? [...base, ...over] : over;
  const items = new Map(base.map((item) => [item[key], item as unknown]));
  for (const item of over) items.set(item[key], merge(items.get(item[key]), item, field));
  return [...items.values()];
}

export function isPlainObject(value: unknown): value is Item {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
