import { keyInUse } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Plan } from '../../plan/plan';

/** The directories that must outlive a process and be the same for all, as far as they are set. */
export function durableDirectories(plan: Plan): { key: string; uri: string }[] {
  return [Key.checkpoints.directory, Key.savepointDirectory, Key.ha.storageDirectory, Key.jobArchive].flatMap(
    (option) => {
      const key = keyInUse(plan, option);
      return key ? [{ key, uri: plan.config[key] ?? '' }] : [];
    },
  );
}
