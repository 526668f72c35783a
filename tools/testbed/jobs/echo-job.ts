import { join } from 'node:path';
import { flinkHome } from '../flink-distribution';
import { compileJar } from '../java';

/**
 * The jar of a finite job, for Flink 1.9 to 2.3, that prints its arguments from `main()` and from a TaskManager.
 * Only the TaskManager always shows them: a detached 1.9 client swallows what `main()` prints.
 * `ECHO_JOB_HOLD_SECONDS`, set where `main()` runs, keeps the job running for that long before the TaskManager prints.
 */
export async function echoJob(): Promise<string> {
  return compileJar([join(__dirname, 'EchoJob.java')], join(await flinkHome('1.9'), 'lib', '*'), 'EchoJob');
}

/** The arguments that the job printed into `output`, or `undefined` if it printed none. */
export function echoedArguments(output: string): string[] | undefined {
  const [, count, encoded] = /\bARGS (\d+) \[([\w+/=,]*)\]/.exec(output) ?? [];
  if (encoded === undefined) return undefined;
  // The count tells no argument from one empty argument.
  return encoded.split(',', Number(count)).map((argument) => Buffer.from(argument, 'base64').toString('utf8'));
}
