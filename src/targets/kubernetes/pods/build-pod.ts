import { mergePods } from '../../../model/pod/merge';
import { selectorLabels } from '../../../model/pod/names';
import type { Pod } from '../../../model/pod/pod';
import { inMainContainer } from '../../../model/pod/pod-parts';
import { isMetricsPort, listFlinkPorts, listReporterPorts, withDistinctNames } from '../../../model/ports';
import { nonEmpty } from '../../../props/non-empty';
import { basePart } from './base-part';
import { withCompletedConf, withPreparedJars } from './init-containers';
import { listJarFolders } from './jar-folders';
import { localDiskPart } from './local-disk';
import { artifactsPart, dumpsPart, hadoopPart, securityPart } from './mounts';
import type { PodContext } from './pod-context';
import { userPart } from './user-part';

/** The parts that the pods of all three targets have. They are merged in this order. */
const SHARED_PARTS: readonly ((context: PodContext) => Pod | undefined)[] = [
  basePart,
  portsPart,
  localDiskPart,
  securityPart,
  hadoopPart,
  dumpsPart,
  artifactsPart,
  sidecarsPart,
  annotationsPart,
];

export interface ExtraParts {
  /** What only this target adds. */
  readonly targetPart?: Pod;
  /** The user's raw templates for this role: first the one for both roles, then the role's own. */
  readonly templates: readonly Pod[];
}

/** Builds one role's pod. What the user gives is merged over flinkplan's own parts, and so wins. */
export function buildPod(context: PodContext, { targetPart, templates }: ExtraParts): Pod {
  const { draft, props, role } = context;
  const pod = mergePods(
    ...SHARED_PARTS.map((buildPart) => buildPart(context)),
    targetPart,
    userPart(context, props.pod),
    userPart(context, props[role]?.pod),
    ...templates,
    // The selector labels are set once more, because a template must not be able to change them.
    { metadata: { labels: selectorLabels(draft.clusterId, role) } },
  );
  // The init containers come last, because they copy the environment and the mounts of Flink's finished container.
  return withPreparedJars(withCompletedConf(pod, draft), listJarFolders(context));
}

/** Declares the ports. On the host's network they are host ports, so pods that would collide go to different nodes. */
function portsPart({ draft, role, props: { hostNetwork } }: PodContext): Pod {
  const reporterPorts = withDistinctNames(listReporterPorts(draft));
  // In native mode Flink declares its own ports itself.
  const ports = draft.traits.containerized
    ? reporterPorts.filter(isMetricsPort)
    : [...listFlinkPorts(draft), ...reporterPorts];
  const singlePorts = ports.filter((port) => port.role === role && port.first === port.last);
  return inMainContainer({
    ports: singlePorts.map(({ name, first }) => ({
      name,
      containerPort: first,
      ...(hostNetwork && { hostPort: first }),
    })),
  });
}

function sidecarsPart({ draft, role }: PodContext): Pod {
  return mergePods(...draft.sidecars.map((sidecar) => sidecar.podPart(role)));
}

function annotationsPart({ draft }: PodContext): Pod {
  return { metadata: { annotations: nonEmpty(draft.podAnnotations) } };
}
