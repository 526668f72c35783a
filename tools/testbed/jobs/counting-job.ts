import { join } from 'node:path';
import { flinkHome } from '../flink-distribution';
import { compileJar } from '../java';

const COUNTING_JOB_CLASS = 'CountingJob';

/** The jar of `CountingJob.java`, compiled against the given Flink (1.12 or later). */
export async function countingJob(flinkVersion: string): Promise<string> {
  const classPath = join(await flinkHome(flinkVersion), 'lib', '*');
  return compileJar([join(__dirname, 'CountingJob.java')], classPath, COUNTING_JOB_CLASS);
}
