import type { Draft } from '../draft';
import { CONF_FOLDER } from './paths';
import { CONF_VOLUME, findMainContainer, type Pod } from './pod';

/** Refuses what the user's additions make of a pod, where it could not start, or would start without the plan. */
export function refusePodFaults(draft: Draft, pod: Pod): void {
  const main = findMainContainer(pod);
  const cover = main?.volumeMounts?.find(
    ({ name, mountPath }) => name !== CONF_VOLUME && mountPath.replace(/\/+$/, '') === CONF_FOLDER,
  );
  if (cover) {
    draft.refuse(
      'pod.volumes',
      `the volume "${cover.name}" is mounted at ${CONF_FOLDER}, in place of the planned configuration`,
      'mount it elsewhere, and set keys in config',
    );
  }

  const bare = pod.spec?.initContainers?.find(({ image }) => image === undefined);
  if (bare) draft.refuse('pod.template', `the init container "${bare.name}" has no image`, 'give it one');

  for (const { value, prop } of main?.envFrom ? [] : draft.deferred) {
    if (typeof value === 'string' || !('env' in value) || main?.env?.some(({ name }) => name === value.env)) continue;
    draft.refuse(
      prop,
      `${prop} is read from the variable ${value.env}, which the pods do not have`,
      "give { secret: 'name', key: 'key' }, or add the variable with env",
    );
  }
}
