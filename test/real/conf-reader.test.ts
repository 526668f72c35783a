// Our readers, our writer and our value parsers against Flink's own, and what `migrate` prints on a running cluster.
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { dialectForVersion, describeValueLoss } from '../../src/flink/conf-file';
import { parseDuration, parseSize } from '../../src/flink/units';
import { isBefore, parseVersion } from '../../src/flink/version';
import { renderConfText } from '../../src/flink/write-conf';
import { FEATURE_OF_DIALECT, parseConfInDialect } from '../../src/readers/conf/conf-file';
import { decodeSource } from '../../src/readers/common/source';
import { loadWithFlink, parseWithFlink } from '../../tools/conf/load-conf';
import { messyConf, nastyValue } from '../../tools/conf/messy-conf';
import { flinkHome } from '../../tools/testbed/flink-distribution';
import { JAVA_17_OPENS } from '../../tools/testbed/java';
import { echoedArguments, echoJob } from '../../tools/testbed/jobs/echo-job';
import { Sandbox } from '../../tools/testbed/sandbox';
import { flinkVersions } from '../../tools/testbed/versions';
import { waitFor } from '../../tools/testbed/wait';
import { flinkplan } from '../support/cli';
import { OLD_CONF } from '../support/old-conf';
import { expectSuccess, has, memoryFlags } from '../support/real';

const SAMPLES = 2000;
const seed = Number(process.env.SEED ?? 8);

describe.each(flinkVersions('1.10', '1.18', '1.20', '2.3'))('Flink %s', (release) => {
  const version = parseVersion(release);
  const dialects = Object.keys(FEATURE_OF_DIALECT).filter((dialect) => has(release, FEATURE_OF_DIALECT[dialect]));

  test.each(dialects)('loads or refuses each messy %s as our reader does', async (name) => {
    const files = fc.sample(messyConf(name), { seed, numRuns: SAMPLES });
    const theirs = await loadWithFlink(
      release,
      files.map((content) => ({ name, content })),
    );
    const disagreements = files.flatMap((bytes, index) => {
      const { loaded } = parseConfInDialect(decodeSource(name, bytes), name);
      const [ours, flink] = [loaded ? [...loaded].sort() : null, theirs[index] && Object.entries(theirs[index]).sort()];
      return JSON.stringify(ours) === JSON.stringify(flink)
        ? []
        : [JSON.stringify({ text: decodeSource(name, bytes).text, ours, flink })];
    });
    expect(disagreements.slice(0, 10)).toEqual([]);
    const refused = theirs.filter((config) => config === null).length;
    expect(refused > SAMPLES / 5 && refused < SAMPLES * 0.8).toBe(name === 'config.yaml');
  });

  test.each(dialects)('reads back each value that we write to %s', async (name) => {
    const values = fc.sample(nastyValue, { seed, numRuns: SAMPLES }).filter((value) => !describeValueLoss(name, value));
    const theirs = await loadWithFlink(
      release,
      values.map((a) => ({ name, content: renderConfText(name, { a, z: 'end' }) })),
    );
    expect(values.filter((a, index) => theirs[index]?.a !== a || theirs[index].z !== 'end')).toEqual([]);
  });

  test('loads no file by the name that it does not know', async () => {
    const names = Object.keys(FEATURE_OF_DIALECT);
    const theirs = await loadWithFlink(
      release,
      names.map((name) => ({ name, content: 'a: 1\n' })),
    );
    expect(names.filter((_, index) => theirs[index])).toEqual(dialects);
  });

  test.each([
    ['size', parseSize, 'b bytes k kb kibibytes m mb M Mb mebibytes g GB t tb ki Gi MiB gib byte p'],
    [
      'duration',
      (text) => parseDuration(text, version),
      'ms millis s S sec secs seconds m min mins minute h hours d days µs us micros ns w',
    ],
  ])('parses each %s as we do', async (type, parse, units) => {
    if (isBefore(release, '1.10') && type === 'duration') return;
    const texts = ['0', '1', '007', '2048', '1.5', '-1', '+1', '1e3', '1_0', '', '9'.repeat(40)]
      .flatMap((number) => ['', ...units.split(' ')].flatMap((unit) => [number + unit, ` ${number}  ${unit} `]))
      .concat('PT1M pt1m P1D P1DT2H3M4S PT1.5S PT1,5S PT1.S -PT1S PT-1S P PT P1W PT1H1D'.split(' '));
    const theirs = await parseWithFlink(release, type, texts);
    const rounded = (number) => (number === null || number === undefined ? null : Number(number.toPrecision(12)));
    expect(texts.filter((text, index) => rounded(parse(text)) !== rounded(theirs[index]))).toEqual([]);
  });

  test('has a stock conf folder in which check finds no error and no warning', async () => {
    const conf = join(await flinkHome(release), 'conf');
    expect(expectSuccess(flinkplan(['check', conf, '--flink-version', release]))).toMatch(
      /^0 errors, 0 warnings, \d+ notes? in [4-9] files$/m,
    );
    expectSuccess(flinkplan(['check', await flinkHome(release)]));
  });

  test('boots from what migrate makes of a file for 1.9, with the same heaps, and finishes a job', async () => {
    if (!has(release, 'taskManagerProcessModel')) return;
    const sandbox = await Sandbox.open();
    try {
      const [home, conf] = [await flinkHome(release), join(sandbox.folder, 'conf')];
      mkdirSync(conf);
      for (const name of readdirSync(join(home, 'conf')).filter((each) => each.startsWith('log4j')))
        cpSync(join(home, 'conf', name), join(conf, name));
      const input = OLD_CONF.replaceAll('hdfs://', `file://${sandbox.folder}`);
      const migrated = expectSuccess(flinkplan(['migrate', '-', '--from', '1.9', '--to', release], { input }));
      writeFileSync(join(conf, dialectForVersion(version)), migrated);

      const opens = has(release, 'java17') ? '' : JAVA_17_OPENS;
      const env = {
        FLINK_CONF_DIR: conf,
        FLINK_LOG_DIR: sandbox.folder,
        JDK_JAVA_OPTIONS: `-XX:TieredStopAtLevel=1 ${opens}`,
      };
      const [, taskManager] = ['jobmanager', 'taskmanager'].map((role) =>
        sandbox.start(role, [`${home}/bin/${role}.sh`, 'start-foreground'], { env }),
      );
      await waitFor(
        'two slots',
        async () => (await sandbox.getJson('http://localhost:8081/overview'))['slots-total'] === 2,
      );
      await sandbox.run([`${home}/bin/flink`, 'run', await echoJob(), 'hello'], { env });
      expect(echoedArguments(taskManager.output())).toEqual(['hello']);
      if (has(release, 'reporterPlugins')) expect(await sandbox.get('http://localhost:9250/')).toContain('flink_');

      // On YARN, 1.9.3 gave containers of these sizes -Xmx1303m and -Xmx500m.
      const processes = (await sandbox.run(['ps', '-e', '-ww', '-o', 'args'])).split('\n');
      const flagsOf = (mainClass) => memoryFlags(processes.find((line) => line.includes(mainClass)).split(' '));
      expect(flagsOf('TaskManagerRunner')).toContain(`-Xmx${1303 * 2 ** 20}`);
      if (has(release, 'jobManagerProcessModel'))
        expect(flagsOf('StandaloneSessionClusterEntrypoint')).toContain(`-Xmx${500 * 2 ** 20}`);
    } finally {
      await sandbox.close();
    }
  });
});
