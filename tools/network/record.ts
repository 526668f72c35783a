// Writes down what real Flink did, for `npm test` to replay. Nothing here asks our calculator.
//   npm run record:network             both of these
//   npm run record:network -- buffers  seeded random jobs, to test/recorded/network.jsonl
//   npm run record:network -- plans    the plans of a few jobs, to test/recorded/plans/
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distributionOf } from '../testbed/flink-distribution';
import { runPlanJobs } from './plan-jobs';
import { sampleJobs } from './random-jobs';
import { startJobs } from './start-jobs';

const RECORDED = join(__dirname, '../../test/recorded');
/** 1.11 takes extra buffers for a moment, and 1.17 brought the cap per gate. */
const JOBS_PER_VERSION = { '1.9': 24, '1.11': 8, '1.14': 24, '1.17': 8, '1.20': 24, '2.3': 24 };
const PLANS_PER_VERSION = { '1.9': ['Joins'], '1.20': ['Chains', 'FanOut'], '2.3': ['Groups', 'HiddenBreaks'] };
const AMPLE = 2048;

async function measure(release: string, count: number, seed: number): Promise<string[]> {
  const sample = sampleJobs(release, count, seed);
  const starts = await startJobs(
    release,
    sample.map(({ job }) => ({ job, buffers: AMPLE })),
  );
  return sample.map(({ job, layout }, index) => {
    const { reserved, full, outcome, cause = '' } = starts[index] ?? {};
    if (!reserved) throw new Error(`${JSON.stringify(job)} ${String(outcome)} with ample buffers\n${cause}`);
    return JSON.stringify({ job, layout, reserved, full });
  });
}

async function recordBuffers(): Promise<void> {
  const lines: string[] = [];
  for (const [index, [version, count]] of Object.entries(JOBS_PER_VERSION).entries()) {
    lines.push(...(await measure(distributionOf(version), count, 100 + index)));
  }
  writeFileSync(join(RECORDED, 'network.jsonl'), `${lines.join('\n')}\n`);
  console.log(`${lines.length} jobs`);
}

async function recordPlans(): Promise<void> {
  mkdirSync(join(RECORDED, 'plans'), { recursive: true });
  for (const [version, jobs] of Object.entries(PLANS_PER_VERSION)) {
    for (const [job, run] of Object.entries(await runPlanJobs(distributionOf(version), jobs))) {
      writeFileSync(join(RECORDED, 'plans', `${job}-${version}.json`), `${JSON.stringify(run, null, 2)}\n`);
    }
  }
}

async function record(only?: string): Promise<void> {
  if (only !== 'plans') await recordBuffers();
  if (only !== 'buffers') await recordPlans();
}

void record(process.argv[2]);
