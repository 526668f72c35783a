import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { debianPackages } from '../../tools/testbed/debian';
import { flinkHome } from '../../tools/testbed/flink-distribution';
import { telemetryJob } from '../../tools/testbed/jobs/telemetry-job';
import { mavenJars } from '../../tools/testbed/maven';
import { run } from '../../tools/testbed/run';
import { Sandbox } from '../../tools/testbed/sandbox';
import { flinkVersions } from '../../tools/testbed/versions';
import { synth } from '../support/synth';
import { LOGGING_JARS } from '../support/telemetry';

// Days cannot be waited for. So a small program stands in for Flink's process, on Flink's jars, with a false clock.

const DAYS = 10;
let sandbox;
beforeAll(async () => {
  await debianPackages('libfaketime');
  sandbox = await Sandbox.open();
});
afterAll(() => sandbox?.close());

/** For each log file, the days that it has lines of. */
async function daysInFiles(flinkVersion, logging) {
  const { outdir } = synth('FlinkYarn', { flinkVersion, logging: { ...logging, mavenRepository: '/m2' } });
  const [conf, folder] = [join(outdir, 'orders', 'conf'), mkdtempSync(join(sandbox.folder, 'days-'))];
  const jarsIn = (path) => readdirSync(path).map((name) => join(path, name));
  const added = jarsIn(await mavenJars(LOGGING_JARS, { transitive: false }));
  const lib = jarsIn(join(await flinkHome(flinkVersion), 'lib'));
  const jars = logging.sink
    ? [...added.filter((jar) => !jar.includes('extras')), ...lib.filter((jar) => jar.includes('flink-dist'))]
    : [...lib, ...added.filter((jar) => jar.includes('extras') && flinkVersion.match(/^1\.(9|10)\./))];

  const clock = join(sandbox.folder, 'clock');
  writeFileSync(clock, '+0d');
  const library = (await run(['dpkg-query', '--listfiles', 'libfaketime'])).match(/.*libfaketimeMT\.so\.1$/m)[0];
  const faked = [`LD_PRELOAD=${library}`, `FAKETIME_TIMESTAMP_FILE=${clock}`, 'FAKETIME_NO_CACHE=1'];
  await sandbox.run([
    ...['env', ...faked, 'FAKETIME_DONT_FAKE_MONOTONIC=1', 'FAKETIME_FORCE_MONOTONIC_FIX=0', 'NO_FAKE_STAT=1'],
    ...['java', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', `-Dlog.file=${folder}/taskmanager.log`],
    ...[`-Dlog.folder=${folder}`, `-Dlogback.configurationFile=file:${conf}/logback.xml`],
    ...['configuration', 'configurationFile'].map((name) => `-Dlog4j.${name}=file:${conf}/log4j.properties`),
    ...['-cp', [await telemetryJob(flinkVersion), ...jars].join(':'), 'LogDays', clock, String(DAYS)],
  ]);
  const daysIn = (name) => {
    const bytes = readFileSync(join(folder, name));
    const text = String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
    return [...new Set(text.match(/(?<=day )\d+/g))].join('+');
  };
  return Object.fromEntries(readdirSync(folder).map((name) => [name, daysIn(name)]));
}

describe.each(flinkVersions('1.10', '1.12', '1.20', '2.3'))('with the jars of Flink %s', (version) => {
  const sink = { type: 'elasticsearch', url: 'http://127.0.0.1:9200' };
  test.each([
    ['Log4j keeps every day', { rolling: { type: 'daily' } }, '0123456789', /\.\d{4}-\d\d-\d\d$/],
    ['Log4j keeps a week', { rolling: { type: 'daily', keep: 7 } }, '23456789', /\.[\w-]+$/],
    ['Log4j gzips a week', { rolling: { type: 'daily', keep: 7, compress: true } }, '23456789', /\.gz$/],
    ['logback keeps three days', { rolling: { type: 'daily', keep: 3 }, sink }, '6789', /\.\d{4}-\d\d-\d\d$/],
  ])('%s', async (_, logging, days, ending) => {
    const { 'taskmanager.log': today, ...old } = await daysInFiles(version, logging);
    expect([...Object.values(old).sort(), today]).toEqual([...days]);
    for (const name of Object.keys(old)) expect(name).toMatch(ending);
  });

  test('Log4j keeps as many plain files of one size as it is told', async () => {
    const files = await daysInFiles(version, { rolling: { type: 'size', size: '1k', keep: 2 } });
    expect(Object.keys(files)).toEqual(['taskmanager.log', 'taskmanager.log.1', 'taskmanager.log.2']);
  });
});
