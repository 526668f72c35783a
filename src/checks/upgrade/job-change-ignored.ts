import { isDeepStrictEqual } from 'node:util';
import { hasSameValue, highAvailabilityKind } from '../../flink/config-queries';
import { keyToReport } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { listCodeUris, type Job } from '../../model/job';
import { findKubernetesTarget } from '../../model/target';
import { findStateSource, hasOtherIdentity, namesNewSavepoint } from '../../model/upgrade';
import { joinWords } from '../../text/words';
import { EXAMPLE_JOB, STATEFUL_JOB_WITH_HA } from '../common/example-props';
import { OnlyIn, type UpgradeRule } from '../common/rule';

/** The options that Flink writes into the job graph when `main()` runs. */
const OPTIONS_IN_JOB_GRAPH = [
  Key.maxParallelism,
  Key.stateBackend,
  Key.checkpoints.interval,
  Key.checkpoints.timeout,
  Key.checkpoints.minPause,
  Key.checkpoints.mode,
  Key.checkpoints.unaligned,
];

export const jobChangeIgnored: UpgradeRule = {
  id: 'job-change-ignored',
  summary: 'The job of a standalone application under high availability is changed, but Flink will run the old one.',
  why: 'The HA data holds the job graph. A new JobManager recovers that graph, and does not use the one that main() builds.',
  onlyIn: OnlyIn.change,
  example: {
    construct: 'FlinkStandalone',
    before: STATEFUL_JOB_WITH_HA,
    bad: { ...STATEFUL_JOB_WITH_HA, job: { ...EXAMPLE_JOB, parallelism: 4 } },
    good: { ...STATEFUL_JOB_WITH_HA, taskManager: { memory: '4g' } },
  },

  *check({ before, after }) {
    if (!before?.job || !after?.job || findStateSource(before, after) !== 'highAvailability') return;
    if (hasOtherIdentity(before, after) || !highAvailabilityKind(after)) return;

    const changes = [
      ...(before.job.parallelism === after.job.parallelism ? [] : ['parallelism']),
      ...(isDeepStrictEqual(before.job.args, after.job.args) ? [] : ['arguments']),
      ...(haveSameCode(before.job, after.job) ? [] : ['jar or main class']),
      ...OPTIONS_IN_JOB_GRAPH.filter((option) => !hasSameValue(before, after, option)).map((option) =>
        keyToReport(after, option),
      ),
    ];
    const help = 'stop the job with a savepoint, delete its workloads, and apply with that savepoint as fromSavepoint';
    if (namesNewSavepoint(before, after)) {
      const message =
        'while the old job is in the HA data, Flink recovers it, and ignores the new savepoint and any change to the job';
      yield {
        severity: 'warning',
        message,
        help: 'before you apply, make sure that the job is stopped and its workloads are deleted',
      };
    } else if (changes.length > 0) {
      yield {
        severity: 'error',
        message: `Flink recovers the old job from the HA data, and ignores the new ${joinWords(changes)}`,
        help,
      };
    } else if (before.version.minor !== after.version.minor) {
      const message = `Flink ${after.version.minor} would recover the job from the HA data of Flink ${before.version.minor}, which can fail or start it with empty state`;
      yield { severity: 'warning', message, help };
    } else if (findKubernetesTarget(before)?.image !== findKubernetesTarget(after)?.image) {
      const message =
        'Flink recovers the old job graph from the HA data, so a change to main() in the new image has no effect';
      yield { severity: 'warning', prop: 'image', message, help };
    }
  },
};

function haveSameCode(before: Job, after: Job): boolean {
  const describe = (job: Job): unknown[] => [listCodeUris(job), 'mainClass' in job ? job.mainClass : undefined];
  return isDeepStrictEqual(describe(before), describe(after));
}
