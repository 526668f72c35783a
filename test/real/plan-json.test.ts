import { planJobs, runPlanJobs } from '../../tools/network/plan-jobs';
import { flinkVersions } from '../../tools/testbed/versions';
import { expectReadAsRun, FORMS } from '../sizing/network/ran-graph';

describe.each(flinkVersions('1.9', '1.14', '1.20', '2.3'))('plans of Flink %s', (release) => {
  let runs;
  beforeAll(async () => {
    runs = await runPlanJobs(release, planJobs(release));
  });

  describe.each(planJobs(release))('%s', (job) => {
    test.each(FORMS)('%s is read as the job ran', (form) => {
      expectReadAsRun(job, form, runs[job]);
    });
  });

  if (/^(1\.20|2)\./.test(release)) {
    test('/jobs/<id> tells the slot sharing groups', () => {
      expect(runs.Groups.plans.restJob).toContain('slotSharingGroupId');
    });
  }
});
