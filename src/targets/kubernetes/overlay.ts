import { ApiObject, JsonPatch } from 'cdk8s';
import { Pod as PlusPod, type ContainerProps, type Workload } from 'cdk8s-plus-27';
import type { IConstruct } from 'constructs';
import { mergePods } from '../../plan/kubernetes/merge';
import { MAIN_CONTAINER, findMainContainer, type Pod } from '../../plan/kubernetes/pod';

interface Manifest {
  readonly spec: { readonly template?: Pod };
}

/** Finishes a cdk8s-plus object's manifest with fields that its API lacks. The user's JSON patches still come last. */
export function overlay(resource: IConstruct, finish: (spec: Manifest['spec']) => object): void {
  const object = ApiObject.of(resource);
  const render = object.toJson.bind(object);
  const patches: JsonPatch[] = [];
  object.addJsonPatch = (...more) => patches.push(...more);
  object.toJson = (): unknown => {
    const manifest = render() as Manifest;
    const finished = unshared({ ...manifest, spec: finish(manifest.spec) });
    return patches.length > 0 ? JsonPatch.apply(finished, ...patches) : finished;
  };
}

/** A copy in which no object stands twice, which YAML would write as an alias. */
export function unshared(manifest: object): object {
  return JSON.parse(JSON.stringify(manifest)) as object;
}

/** Flink's container, as far as cdk8s-plus needs to know it. */
export function containerProps(pod: Pod): ContainerProps {
  const main = findMainContainer(pod);
  return {
    name: MAIN_CONTAINER,
    image: String(main?.image),
    ports: main?.ports?.map(({ name, containerPort }) => ({ name, number: containerPort })),
  };
}

/** Gives a workload the planned pod, with whatever the user adds through cdk8s-plus laid over it. */
export function usePod(workload: Workload, pod: () => Pod): void {
  // By default this label hashes the construct's path, and moving the construct would roll the pods.
  workload.podMetadata.addLabel(PlusPod.ADDRESS_LABEL, workload.name);
  overlay(workload, (spec) => ({ ...spec, template: mergePods(pod(), additionsIn(spec.template)) }));
}

/** What can be added to a cdk8s-plus pod once it is made. Its other fields hold defaults that do not suit Flink. */
function additionsIn({ metadata, spec = {} }: Pod = {}): Pod {
  const { initContainers, volumes, hostAliases, affinity, tolerations, nodeName, dnsConfig } = spec;
  const containers = spec.containers?.map((container) => {
    const { name, env, envFrom, ports, volumeMounts } = container;
    return name === MAIN_CONTAINER ? { name, env, envFrom, ports, volumeMounts } : container;
  });
  return {
    metadata,
    spec: { containers, initContainers, volumes, hostAliases, affinity, tolerations, nodeName, dnsConfig },
  };
}
