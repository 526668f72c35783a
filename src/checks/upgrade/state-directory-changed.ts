import { highAvailabilityKind } from '../../flink/config-queries';
import { findSetValue, keyToReport } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { findStateSource, hasOtherIdentity, restoresState } from '../../model/upgrade';
import { joinWords } from '../../text/words';
import { STATEFUL_JOB_WITH_HA } from '../common/example-props';
import { OnlyIn, type UpgradeRule } from '../common/rule';

export const stateDirectoryChanged: UpgradeRule = {
  id: 'state-directory-changed',
  summary: 'The directory for checkpoints or for HA data changes.',
  why: 'The job restores from files in the old directory, and incremental checkpoints keep referring to them. Deleting or losing access to that directory loses the state.',
  onlyIn: OnlyIn.change,
  example: {
    construct: 'FlinkStandalone',
    before: STATEFUL_JOB_WITH_HA,
    bad: { ...STATEFUL_JOB_WITH_HA, state: { directory: 's3://other' } },
    good: STATEFUL_JOB_WITH_HA,
  },

  *check(upgrade) {
    const { before, after, snapshot } = upgrade;
    if (!before || !after || !restoresState(upgrade) || hasOtherIdentity(before, after)) return;
    // A savepoint has all of its files in one folder, so a job that starts from one needs nothing in the old directories.
    const startsFromSavepoint = snapshot ? !snapshot.hasAbsolutePaths : findStateSource(before, after) === 'savepoint';
    const moves = [Key.checkpoints.directory, Key.ha.storageDirectory].flatMap((option) => {
      const from = findSetValue(before, option);
      const to = findSetValue(after, option);
      const isNeeded = option === Key.checkpoints.directory || highAvailabilityKind(after) !== undefined;
      return from && isNeeded && from.replace(/\/+$/, '') !== to?.replace(/\/+$/, '')
        ? [{ key: keyToReport(after, option), from, to }]
        : [];
    });
    const [first] = moves;
    if (!first || (startsFromSavepoint && first.to !== undefined)) return;
    yield {
      severity: 'warning',
      key: first.key,
      message: joinWords(
        moves.map(({ key, from, to }) => `${key} ${to ? `moves from ${from} to ${to}` : `(${from}) is removed`}`),
      ),
      help: first.to
        ? 'keep the old files, and access to them, until the job has been restarted from a savepoint'
        : 'keep a directory, or new checkpoints are not durable',
    };
  },
};
