import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DISTRIBUTIONS, flinkHome } from './flink-distribution';
import { mavenJars } from './maven';

const MODULES = [
  'core',
  'java',
  'optimizer_2.11',
  'runtime_2.11',
  'streaming-java_2.11',
  'yarn_2.11',
  'statebackend-rocksdb_2.11',
];

/** Every jar of a release. For 1.7 and 1.8, which have no distribution to fetch, their main modules stand in. */
export async function flinkJars(release: string): Promise<string[]> {
  const folder = DISTRIBUTIONS.includes(release)
    ? await flinkHome(release)
    : await mavenJars(MODULES.map((name) => `org.apache.flink:flink-${name}:${release}`));
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return files
    .filter((file) => file.endsWith('.jar'))
    .sort()
    .map((file) => join(folder, file));
}
