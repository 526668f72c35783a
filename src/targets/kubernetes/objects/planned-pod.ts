import { Pod as PlusPod, type ContainerProps, type Workload } from 'cdk8s-plus-27';
import { mergePods } from '../../../model/pod/merge';
import { findMainContainer, MAIN_CONTAINER, type Pod } from '../../../model/pod/pod';
import { extendSpec } from './extend-spec';

/** Describes Flink's container to cdk8s-plus, so that users can extend it through `workload.containers[0]`. */
export function toContainerProps(pod: Pod): ContainerProps {
  const main = findMainContainer(pod);
  return {
    name: MAIN_CONTAINER,
    image: String(main?.image),
    ports: main?.ports?.map(({ name, containerPort }) => ({ name, number: containerPort })),
  };
}

/**
 * Makes a cdk8s-plus workload render the pod that flinkplan has built, because cdk8s-plus cannot express many of that
 * pod's fields. Whatever the user adds through cdk8s-plus is merged over the pod.
 */
export function makeWorkloadRenderPlannedPod(workload: Workload, getPlannedPod: () => Pod): void {
  // By default this label is a hash of the construct's path, so moving the construct would replace the pods.
  workload.podMetadata.addLabel(PlusPod.ADDRESS_LABEL, workload.name);

  extendSpec(workload, (spec) => ({
    ...spec,
    template: mergePods(getPlannedPod(), pickUserAdditions(spec.template as Pod | undefined)),
  }));
}

/**
 * Keeps only the fields that a user can add to a cdk8s-plus pod after creating it. The other fields are dropped,
 * because they hold cdk8s-plus defaults that do not suit Flink.
 */
function pickUserAdditions({ metadata, spec = {} }: Pod = {}): Pod {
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
