import { keyInUse } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Plan } from '../../model/plan';

/** The configured directories that every process must share, and that must still exist after a process has gone. */
export function durableDirectories(plan: Plan): { key: string; uri: string }[] {
  return [Key.checkpoints.directory, Key.savepointDirectory, Key.ha.storageDirectory, Key.jobArchive].flatMap(
    (option) => {
      const key = keyInUse(plan, option);
      return key ? [{ key, uri: plan.config[key] ?? '' }] : [];
    },
  );
}
