import { supports } from '../../flink/features';
import { isPlainObject } from '../../plan/kubernetes/merge';
import { CONF_VOLUME, findMainContainer, type Pod } from '../../plan/kubernetes/pod';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';

const FLINKS_VOLUMES = [CONF_VOLUME, 'hadoop-config-volume', 'pod-template-volume', 'user-artifacts-volume'];

export const podTemplateOverwritten: Rule = {
  id: 'pod-template-overwritten',
  summary: 'A pod template sets a field that Flink decides.',
  why: "In native mode Flink overwrites it without a word, and a volume named like one of Flink's makes the pod invalid.",
  example: {
    construct: 'FlinkNative',
    bad: {
      pod: {
        template: {
          spec: { containers: [{ name: 'flink-main-container', resources: { limits: { memory: '8Gi' } } }] },
        },
      },
    },
    good: { taskManager: { memory: '8Gi' } },
  },

  *check(plan) {
    if (!plan.containerized) return;
    for (const { source, pod } of plan.kubernetes?.templates ?? []) {
      for (const [field, help] of overwritten(plan, pod)) {
        yield { severity: 'warning', prop: source, message: `Flink overwrites ${field} of ${source}`, help };
      }
      for (const { name } of pod.spec?.volumes?.filter((volume) => FLINKS_VOLUMES.includes(volume.name)) ?? []) {
        const isAlwaysAdded = name === CONF_VOLUME;
        yield {
          severity: isAlwaysAdded ? 'error' : 'warning',
          prop: source,
          message: `Flink adds a volume named ${name} itself, and a pod cannot have two`,
          help: 'rename the volume',
        };
      }
    }
  },
};

function overwritten({ version }: Plan, pod: Pod): [field: string, help: string][] {
  const main = findMainContainer(pod);
  const sizes = Object.values(isPlainObject(main?.resources) ? main.resources : {}).filter(isPlainObject);
  const fields: [isSet: unknown, field: string, help: string][] = [
    [
      main?.command,
      "the main container's command",
      'remove it; for an entrypoint of your own, set kubernetes.entry.path',
    ],
    [main?.args, "the main container's args", "remove them, and pass the job's arguments with the job"],
    [sizes.some((size) => 'memory' in size), "the main container's memory", "remove it, and set the role's memory"],
    [sizes.some((size) => 'cpu' in size), "the main container's cpu", "remove it, and set the role's cpu"],
    [pod.spec?.restartPolicy, 'restartPolicy', 'remove it'],
    [
      pod.spec?.hostNetwork && supports(version, 'hostNetworkOption'),
      'hostNetwork',
      'remove it, and set the hostNetwork prop or kubernetes.hostnetwork.enabled',
    ],
    [pod.metadata?.ownerReferences, 'ownerReferences', 'remove them, and set kubernetes.jobmanager.owner.reference'],
  ];
  return fields.filter(([isSet]) => isSet).map(([, field, help]) => [field, help]);
}
