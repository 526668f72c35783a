import { MAIN_CONTAINER, findMainContainer, type Container } from '../../plan/kubernetes/pod';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';

export const mainContainerMisnamed: Rule = {
  id: 'main-container-misnamed',
  summary: "A pod template means Flink's container, but calls it something else.",
  why: 'Only `flink-main-container` is merged with it. Any other becomes a sidecar, and one without an image makes the pod invalid.',
  example: {
    construct: 'FlinkNative',
    bad: { pod: { template: { spec: { containers: [{ name: 'flink', env: [{ name: 'TZ', value: 'UTC' }] }] } } } },
    good: {
      pod: {
        template: { spec: { containers: [{ name: 'flink-main-container', env: [{ name: 'TZ', value: 'UTC' }] }] } },
      },
    },
  },

  *check(plan) {
    for (const { source, pod } of plan.kubernetes?.templates ?? []) {
      for (const container of pod.spec?.containers?.filter(({ name }) => name !== MAIN_CONTAINER) ?? []) {
        const hasImage = hasImageSomewhere(plan, container);
        const looksLikeFlink =
          !findMainContainer(pod) &&
          !container.command &&
          !container.args &&
          /(^|\/)flink[^/]*$/.test(String(container.image));
        if (hasImage && !looksLikeFlink) continue;
        yield {
          // The operator can merge containers by their position, and a patch has only what it changes.
          severity:
            hasImage ||
            plan.reading?.spec?.isFragment ||
            (plan.reading && source !== 'spec.podTemplate' && plan.reading.spec?.fields.has('podTemplate'))
              ? 'warning'
              : 'error',
          prop: source,
          message: `the container "${container.name}" of ${source} becomes a sidecar${hasImage ? ' that runs a second Flink' : ', and has no image'}`,
          help: `name it ${MAIN_CONTAINER} if it is meant for Flink`,
        };
      }
    }
  },
};

/** A template may add to a sidecar that gets its image elsewhere. */
function hasImageSomewhere({ kubernetes }: Plan, { name, image }: Container): boolean {
  const merged = Object.values(kubernetes?.pods ?? {}).flatMap((pod) => pod.spec?.containers ?? []);
  return image !== undefined || merged.some((container) => container.name === name && container.image !== undefined);
}
