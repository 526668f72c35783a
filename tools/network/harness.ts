import { join } from 'node:path';
import { flinkHome } from '../testbed/flink-distribution';
import { compileJar, JAVA_17_OPENS } from '../testbed/java';
import type { Sandbox } from '../testbed/sandbox';

/** These JVMs are short-lived, so a quick start counts for more than peak speed. */
export const JVM_ENV: NodeJS.ProcessEnv = {
  JDK_JAVA_OPTIONS: `${JAVA_17_OPENS} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC`,
};

/** A jar of the named classes in `java/`, with the cluster and the source that all of them use. */
export async function harnessJar(release: string, classes: readonly string[]): Promise<string> {
  const names = [...classes, 'Cluster', 'Pools', 'Records'];
  const sources = names.map((name) => join(__dirname, 'java', `${name}.java`));
  return compileJar(sources, await libraries(release));
}

export async function runHarness(sandbox: Sandbox, release: string, jar: string, args: string[]): Promise<void> {
  const classPath = `${jar}:${await libraries(release)}`;
  await sandbox.run(['nice', 'java', '-Xmx2g', `-Djava.io.tmpdir=${sandbox.folder}`, '-cp', classPath, ...args], {
    env: JVM_ENV,
    timeoutSeconds: 1100,
  });
}

async function libraries(release: string): Promise<string> {
  return join(await flinkHome(release), 'lib', '*');
}
