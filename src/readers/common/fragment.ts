import { isFlinkKey } from '../../flink/key-status';
import { MemoryKey, ROLES, type Role } from '../../flink/memory-keys';
import type { Place, UnseenSettings } from '../../model/files-provenance';
import type { FilesPlan } from '../../model/plan';
import { isOwnFlinkKey, STARTS_LIKE_OWN_KEY } from './own-keys';
import { buildPlanFromFiles, type FoundConfiguration } from './file-plan';
import type { Setting } from './setting';
import { chooseVersion, type StatedVersion } from './version';

/** Settings that are only a part of some cluster's configuration, such as those in a Dockerfile or a chart's values. */
export interface Fragment extends Partial<
  Pick<FoundConfiguration, 'misreadings' | 'addedJars' | 'dialect' | 'unseen'>
> {
  readonly place: Place;
  readonly settings: readonly Setting[];
}

export const REST_OF_CONFIGURATION: UnseenSettings = {
  source: 'the rest of the configuration',
  mayAdd: 'anything',
  isMostOfIt: true,
};

/** Makes the plan for a fragment. The memory of a role is checked only if the fragment gives that role a size. */
export function planFragment(fragment: Fragment, stated: StatedVersion | undefined): FilesPlan {
  const { settings } = fragment;
  return buildPlanFromFiles(
    { unseen: REST_OF_CONFIGURATION, ...fragment, ...chooseVersion(stated, [], settings) },
    { roles: listSizedRoles(settings) },
  );
}

/** Lists the roles to which some settings give a process size. */
export function listSizedRoles(settings: readonly Setting[]): Role[] {
  return ROLES.filter((role) => settings.some(({ key }) => key === MemoryKey[role].process));
}

/** Whether some keys are Flink's settings: one of them is Flink's alone, and at least half look like Flink's. */
export function areFlinkSettings(keys: readonly string[]): boolean {
  const likely = keys.filter(
    (key) => key.includes('.') && (STARTS_LIKE_OWN_KEY.test(key) || isFlinkKey(key) || /^(s3|fs)\./.test(key)),
  );
  return keys.some(isOwnFlinkKey) && likely.length * 2 >= keys.length;
}
