// Writes src/flink/catalogue.json from the jars of every release: `npm run record:catalogue`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { OptionRevision } from '../../src/flink/catalogue';
import { NEWEST_PATCHES, SKIPPED_PATCHES } from '../../src/flink/releases';
import { DISTRIBUTIONS, flinkHome } from '../testbed/flink-distribution';
import { flinkJars } from '../testbed/flink-jars';
import { mavenJars } from '../testbed/maven';
import { listOptions, scriptKeys, type Options } from './list-options';

function patchesUpTo(newest: string): string[] {
  const minor = newest.replace(/\.\d+$/, '');
  const count = Number(newest.slice(minor.length + 1)) + 1;
  return Array.from({ length: count }, (_, patch) => `${minor}.${patch}`).filter((v) => !SKIPPED_PATCHES.includes(v));
}

/** The options of each patch of a minor: those of one whole release, changed as flink-core changed between patches. */
async function optionsOfMinor(newest: string): Promise<[string, Options][]> {
  const patches = patchesUpTo(newest);
  const distributed = DISTRIBUTIONS.find((release) => patches.includes(release));
  const wholeJars = (await flinkJars(distributed ?? newest)).filter((jar) => !jar.includes('bash-java-utils'));
  const cores = await mavenJars(
    patches.map((patch) => `org.apache.flink:flink-core:${patch}`),
    { transitive: false },
  );

  const [base = new Map() as Options, ...byPatch] = await listOptions([
    wholeJars,
    ...patches.map((patch) => [join(cores, `flink-core-${patch}.jar`), `+${wholeJars.join(':+')}`]),
  ]);
  for (const key of scriptKeys(await flinkHome(distributed ?? '1.9'))) {
    if (!base.has(key)) base.set(key, { type: 'string' });
  }

  const baseCore = byPatch[patches.indexOf(distributed ?? newest)] ?? base;
  return byPatch.map((core, index) => {
    const options = new Map(base);
    for (const key of baseCore.keys()) if (!core.has(key)) options.delete(key);
    for (const [key, facts] of core) if (!isDeepStrictEqual(facts, baseCore.get(key))) options.set(key, facts);
    return [patches[index] ?? newest, options];
  });
}

async function record(): Promise<void> {
  const catalogue = new Map<string, OptionRevision[]>();
  let previous: Options = new Map();
  for (const newest of NEWEST_PATCHES) {
    for (const [release, options] of await optionsOfMinor(newest)) {
      for (const [key, facts] of options) {
        const eras = catalogue.get(key) ?? [];
        const continued = isDeepStrictEqual(facts, previous.get(key)) ? eras.pop() : undefined;
        catalogue.set(key, [...eras, { first: continued?.first ?? release, last: release, ...facts }]);
      }
      previous = options;
    }
    process.stderr.write(`${newest}: ${previous.size} keys\n`);
  }

  // An era that reaches the newest release stays open, so a new release changes only the lines that it must.
  const omitNewest = (name: string, value: unknown): unknown =>
    name === 'last' && value === NEWEST_PATCHES.at(-1) ? undefined : value;
  const lines = [...catalogue.keys()].sort().map((key) => `"${key}":${JSON.stringify(catalogue.get(key), omitNewest)}`);
  writeFileSync(join(__dirname, '../../src/flink/catalogue.json'), `{\n${lines.join(',\n')}\n}\n`);
}

void record();
