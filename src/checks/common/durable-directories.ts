import { findKeySetForOption } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import type { Plan } from '../../model/plan';

/**
 * Lists the configured directories for checkpoints, savepoints, HA data and job archives. Every process must share
 * these directories, and they must outlive any one process.
 */
export function listDurableDirectories(plan: Plan): { key: string; uri: string }[] {
  return [Key.checkpoints.directory, Key.savepointDirectory, Key.ha.storageDirectory, Key.jobArchive].flatMap(
    (option) => {
      const key = findKeySetForOption(plan, option);
      return key ? [{ key, uri: plan.config[key] ?? '' }] : [];
    },
  );
}
