import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dialectForVersion } from '../../src/flink/conf-file';
import { parseVersion } from '../../src/flink/version';
import { renderConfText } from '../../src/flink/write-conf';
import { usesCutoffModel } from '../../src/sizing/memory/split';
import { flinkHome } from '../testbed/flink-distribution';
import { flinkJars } from '../testbed/flink-jars';
import { compileJar } from '../testbed/java';
import { mavenJars } from '../testbed/maven';
import { attempt, run } from '../testbed/run';
import type { MemoryQuestion } from './random-config';

/** The JVM flags and whichever sizes Flink tells, or `null` where it refuses. */
export type MemoryAnswer = { readonly jvmArgs: string; readonly sizes?: Readonly<Record<string, number>> } | null;

const SIZE_NAMES: Readonly<Record<string, string>> = {
  total: 'totalProcess',
  'framework.heap.size': 'frameworkHeap',
  'task.heap.size': 'taskHeap',
  'framework.off-heap.size': 'frameworkOffHeap',
  'task.off-heap.size': 'taskOffHeap',
  'network.min': 'network',
  'managed.size': 'managed',
  'jvm-overhead.min': 'jvmOverhead',
  'off-heap.size': 'offHeap',
};

/** Real Flink's answers to questions about one release. */
export async function askFlink(release: string, questions: readonly MemoryQuestion[]): Promise<MemoryAnswer[]> {
  const version = parseVersion(release);
  const scratch = mkdtempSync(join(tmpdir(), 'flinkplan-'));
  try {
    const asked = questions.map(({ role, containerized, config }, index) => {
      const folder = join(scratch, `${index}-${role}-${containerized ? 'container' : 'standalone'}`);
      mkdirSync(folder);
      writeFileSync(
        join(folder, dialectForVersion(version)),
        renderConfText(dialectForVersion(version), { 'rest.port': '8081', ...config }),
      );
      return { folder, role, byScript: !containerized && usesCutoffModel(version, role) };
    });
    const fromJava = await askJava(
      release,
      asked.filter(({ byScript }) => !byScript).map(({ folder }) => folder),
    );
    const answers: MemoryAnswer[] = [];
    for (const { folder, role, byScript } of asked) {
      answers.push(parseAnswer(byScript ? await askScript(release, role, folder) : (fromJava.shift() ?? '')));
    }
    return answers;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function askJava(release: string, folders: readonly string[]): Promise<string[]> {
  const jars = (await flinkJars(release)).filter((jar) => !/\/(opt|plugins)\/|flink-table/.test(jar));
  // Up to 1.9 the JobManager's cutoff is worked out in a class that refers to Hadoop.
  const hadoop = await mavenJars(['org.apache.hadoop:hadoop-client-api:3.3.6'], { transitive: false });
  const probe = await compileJar([join(__dirname, 'AskFlink.java')], `${await flinkHome('1.9')}/lib/*`);
  const output = await run(['java', '-cp', [probe, ...jars, `${hadoop}/*`].join(':'), 'AskFlink', ...folders]);
  return output.match(/(?<=^ANSWER ).*/gm) ?? [];
}

/** Runs the start script with a `java` that only prints its arguments. */
async function askScript(release: string, role: string, folder: string): Promise<string> {
  mkdirSync(join(folder, 'bin'));
  writeFileSync(join(folder, 'bin', 'java'), '#!/bin/sh\necho "$@"\n', { mode: 0o755 });
  const script = join(await flinkHome(release), 'bin', `${role.toLowerCase()}.sh`);
  const env = { FLINK_CONF_DIR: folder, FLINK_LOG_DIR: folder, JAVA_HOME: folder };
  const { status, stdout, stderr } = await attempt([script, 'start-foreground'], { env });
  // The script's functions fail in subshells: it prints an error and goes on with flags that mean nothing.
  return status !== 0 || /\[ERROR\]|syntax error/.test(stdout + stderr) ? 'refused' : stdout;
}

function parseAnswer(text: string): MemoryAnswer {
  // The old model can arrive at no heap at all, and then it is the JVM that refuses.
  if (text === 'refused' || /-Xmx0m/i.test(text)) return null;
  const jvmArgs = text.match(/-Xm[sx]\S+|-XX:Max(DirectMemory|Metaspace)Size=\S+/g)?.join(' ') ?? '';
  const sizes = [...text.matchAll(/(?:memory\.| )([a-z.-]+)=(\d+)b/g)].flatMap(([, key = '', bytes]) => {
    const name = SIZE_NAMES[key.replace(/^\w+manager\.memory\./, '')];
    return name ? [[name, Number(bytes)] as const] : [];
  });
  return sizes.length > 0 ? { jvmArgs, sizes: Object.fromEntries(sizes.sort()) } : { jvmArgs };
}
