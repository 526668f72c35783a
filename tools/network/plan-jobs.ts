import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flinkHome } from '../testbed/flink-distribution';
import { Sandbox } from '../testbed/sandbox';
import { harnessJar, JVM_ENV, runHarness } from './harness';

/** The job graph that the cluster was given, read from Flink's objects and not from any plan. */
export interface RanGraph {
  readonly vertices: readonly { readonly name: string; readonly parallelism: number; readonly group: string }[];
  readonly edges: readonly {
    readonly from: string;
    readonly to: string;
    readonly partitioner: string;
    readonly pattern: 'POINTWISE' | 'ALL_TO_ALL';
  }[];
}

export interface PlanRun {
  readonly ran: RanGraph;
  readonly plans: Record<'getExecutionPlan' | 'flinkInfo' | 'restPlan' | 'restJob', string>;
}

/** The classes in `java/` that this release can run. */
export function planJobs(release: string): string[] {
  const hasFileSink = !/^1\.(9|1[0-4])\./.test(release);
  return ['Chains', 'Joins', 'FanOut', 'Groups', 'Unchained', 'HiddenBreaks', ...(hasFileSink ? ['FileJob'] : [])];
}

/** Runs each job on real Flink, and gathers its plan in every form. */
export async function runPlanJobs(release: string, jobs: readonly string[]): Promise<Record<string, PlanRun>> {
  const classes = ['RunPlanJobs', 'PlanJob', 'PlanJobs', ...jobs.filter((job) => job === 'FileJob')];
  const jar = await harnessJar(release, classes);
  const flink = join(await flinkHome(release), 'bin', 'flink');
  const sandbox = await Sandbox.open();
  try {
    const file = join(sandbox.folder, 'plans.json');
    await runHarness(sandbox, release, jar, ['RunPlanJobs', file, ...jobs]);
    const runs = JSON.parse(readFileSync(file, 'utf8')) as Record<string, PlanRun>;
    const env = { ...JVM_ENV, FLINK_LOG_DIR: sandbox.folder, LC_ALL: 'C.UTF-8' };
    for (const [job, { plans }] of Object.entries(runs)) {
      plans.flinkInfo = await sandbox.run(['nice', flink, 'info', '-c', 'PlanJob', jar, job], { env });
    }
    return runs;
  } finally {
    await sandbox.close();
  }
}
