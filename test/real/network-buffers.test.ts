import { networkBuffers } from '../../src/sizing/network/buffers';
import { sampleJobs } from '../../tools/network/random-jobs';
import { startJobs } from '../../tools/network/start-jobs';
import { flinkVersions } from '../../tools/testbed/versions';

// NETWORK_SEED and NETWORK_JOBS try other jobs, or more.
const SEED = Number(process.env.NETWORK_SEED ?? 0);
const JOBS = Number(process.env.NETWORK_JOBS ?? 12);
/** From many to a buffer up to many buffers each, which is when a task overdraws its pool. */
const RECORD_BYTES = [2_000, 40_000, 300_000];

describe.each(flinkVersions('1.9', '1.14', '1.20', '2.3'))('network buffers on Flink %s', (release) => {
  const minor = Number(release.split('.', 2).join(''));
  const cases = sampleJobs(release, JOBS, SEED * 1000 + minor).map(({ job, layout }, index) => {
    const { required, recommended, unavoidable } = networkBuffers(job);
    // On 1.11 the figure allows for buffers that a remote channel takes only for a moment.
    const isExact = layout === 'one TaskManager' || (layout === 'all slots alike' && !release.startsWith('1.11.'));
    const tooFew = new Set([unavoidable - 1, ...(isExact ? [required - 1] : [])]);
    const trials = [
      { job, buffers: required, expected: 'starts' },
      { job, buffers: recommended, busyRecordBytes: RECORD_BYTES[index % RECORD_BYTES.length], expected: 'starts' },
      ...[...tooFew].filter((buffers) => buffers > 0).map((buffers) => ({ job, buffers, expected: 'lacks buffers' })),
    ];
    const title = trials.map(({ buffers, expected }, at) => `${expected} at ${buffers}${at === 1 ? ' when busy' : ''}`);
    return { title: `job ${index}, ${layout}: ${title.join(', ')}`, job, trials };
  });
  const trials = cases.flatMap((each) => each.trials);

  let starts;
  beforeAll(async () => {
    starts = await startJobs(release, trials);
  });

  test.each(cases.map((each) => [each.title, each]))('%s', (_, { job, trials: own }) => {
    const seen = own.map((trial) => starts[trials.indexOf(trial)]).map(({ outcome, cause }) => cause ?? outcome);
    // The job is on both sides so that a failure shows it.
    const shown = JSON.stringify(job);
    expect([shown, ...seen]).toEqual([shown, ...own.map(({ expected }) => expected)]);
  });
});
