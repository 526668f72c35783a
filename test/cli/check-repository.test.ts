import { mkdirSync, readFileSync, statSync, chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, SIZES } from '../support/check';
import { flinkplan } from '../support/cli';
import { checkRepository } from '../support/repository';

const BAD = `${SIZES}heartbeat.timout: 1\n`;

test('.gitignore is followed, also from a subfolder, but a named path is always checked', () => {
  const { checked, cwd } = checkRepository({
    '.gitignore': 'build/\n*.local.yaml\n',
    'a/.gitignore': '!kept.local.yaml\n',
    'a/build/flink-conf.yaml': BAD,
    'a/flink.local.yaml': BAD,
    'a/kept.local.yaml': BAD,
  });
  expect(checked).toEqual(['a/kept.local.yaml']);
  mkdirSync(join(cwd, '.git'));
  expect(flinkplan(['check', '.'], { cwd: join(cwd, 'a') }).stdout).toContain('in 1 file');
  expect(flinkplan(['check', 'a/build'], { cwd }).stdout).toContain('in 1 file');
});

describe('what is not checked', () => {
  const files = { 'flink-conf.yaml': SIZES, 'main.cue': 'command: ["flink", "run", "a.jar"]\n' };

  test('is named in every format, and fails the run only on request', () => {
    const { unchecked, status, cwd } = checkRepository(files);
    expect({ unchecked, status }).toEqual({
      status: 0,
      unchecked: [{ file: 'main.cue', reason: expect.stringContaining('seems to hold') }],
    });
    expect(flinkplan(['check', '.'], { cwd }).stdout).toMatch(
      /not checked main\.cue: it seems[^]*; 1 file not checked/,
    );
    const [{ invocations }] = JSON.parse(flinkplan(['check', '.', '--format', 'sarif'], { cwd }).stdout).runs;
    expect(invocations[0].toolExecutionNotifications).toMatchObject([
      { locations: [{ physicalLocation: { artifactLocation: { uri: 'main.cue' } } }] },
    ]);
    expect(flinkplan(['check', '.', '--fail-on-unchecked'], { cwd }).status).toBe(1);
  });

  test('checking nothing is said loudly', () => {
    expect(checkRepository({ 'a.yaml': 'a: 1' })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('NOTHING WAS CHECKED'),
    });
    expect(checkRepository({ 'a.yaml': 'a: 1' }, '--fail-on-unchecked').status).toBe(1);
  });

  test('a template that is no YAML, and a file past the limit, are named', () => {
    const template = 'kind: FlinkDeployment\nspec:\n  image: "{{ .Values.image }}\n  a: b\n';
    const { unchecked } = checkRepository({ 'a.yaml': template, 'b.yaml': `# flink\n${' '.repeat(2 ** 24)}` });
    expect(unchecked.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('render'),
      expect.stringContaining('16 MiB'),
    ]);
  });

  test('a file in a folder that cannot be read exits 2', () => {
    const cwd = folderWith({ 'flink-conf.yaml': SIZES });
    // Reading this file fails even for root, who may read any other.
    symlinkSync('/proc/self/mem', join(cwd, 'other.yaml'));
    expect(flinkplan(['check', '.'], { cwd })).toMatchObject(
      process.platform === 'linux'
        ? { status: 2, stderr: expect.stringContaining('cannot read other.yaml') }
        : { status: 0 },
    );
  });
});

describe('.flinkplan.yaml', () => {
  test('excludes paths, gives folders a version, and suppresses findings', () => {
    const settings = `exclude: [vendor/]
versions: { old: '1.16', .: '1.18' }
suppress:
  - { rule: unknown-key, paths: ['*.json'], reason: the job reads it }
`;
    const conf = `${SIZES}state.backend.type: rocksdb\n`;
    const { faults, cwd } = checkRepository({
      '.flinkplan.yaml': settings,
      'vendor/flink-conf.yaml': BAD,
      'old/flink-conf.yaml': conf,
      'new/flink-conf.yaml': `${conf}heartbeat.timout: 1\n`,
      'emr.json': '{ "flinkProperties": { "heartbeat.timout": "1" } }',
    });
    expect(faults).toEqual([
      'new/flink-conf.yaml:4 error unknown-key',
      'old/flink-conf.yaml:3 error key-not-yet-available',
    ]);
    expect(flinkplan(['check', 'vendor/flink-conf.yaml'], { cwd }).status).toBe(0);
  });

  test.each([
    ['excludes: [a]', 'there is no setting excludes'],
    ['versions: { a: 7 }', 'write a version of Flink'],
    ['suppress: [{ rule: unknown-key }]', 'say why'],
    ['- a', 'write a map'],
    ['a: [', 'not YAML'],
  ])('%j is refused with its line', (text, message) => {
    const { status, stderr } = checkRepository({ '.flinkplan.yaml': text });
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(`flinkplan.yaml:1: .*${message}`) });
  });
});

describe('--fix', () => {
  const fixed = (name, bytes, ...args) => {
    const cwd = folderWith({ [name]: Buffer.from(bytes, 'latin1') });
    chmodSync(join(cwd, name), 0o750);
    const result = flinkplan(['check', '.', '--fix', ...args], { cwd });
    expect(statSync(join(cwd, name)).mode & 0o777).toBe(0o750);
    return { ...result, bytes: readFileSync(join(cwd, name), 'latin1') };
  };

  test('makes the certain fixes, changes no other byte, and shows the rest', () => {
    const lines = (...middle) =>
      ['# gr\xf6\xdfe\r\n', ...middle, 'rest.port: high  # odd\t\r\njobmanager.memory.process.size: 1g'].join('');
    const { bytes, status, stdout, stderr } = fixed(
      'flink-conf.yaml',
      lines(
        'taskmanager.memory.proces.size: 2Gi # big\r\n',
        'parallelism.default=4\n',
        'taskmanager.numberOfTaskSlots: "2"\n',
      ),
      '--flink-version=1.18',
    );
    expect(bytes).toBe(
      lines(
        'taskmanager.memory.process.size: 2048m # big\r\n',
        'parallelism.default: 4\n',
        'taskmanager.numberOfTaskSlots: 2\n',
      ),
    );
    expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringMatching(/rest\.port[^]*1 error/) });
    expect(stderr).toContain('fixed unknown-key at flink-conf.yaml:2');
  });

  test.each([
    ['a.sh', 'flink run -Dheartbeat.timout=60000 a.jar\n'],
    ['a.sql', "SET 'heartbeat.timout' = '60000';\n"],
    ['a.json', '{"flinkProperties":{"heartbeat.timout":"60000"}}'],
  ])('works in %s', (name, text) => {
    expect(fixed(name, text, '--flink-version=1.20')).toMatchObject({
      status: 0,
      bytes: text.replace('timout', 'timeout'),
    });
  });

  test.each([
    ['a key that decides about state', 'state.checkpoint.dir: hdfs:///a\n', ['--flink-version=1.18']],
    [
      'a key whose right name is set too',
      'heartbeat.timout: 70000\nheartbeat.timeout: 60000\n',
      ['--flink-version=1.18'],
    ],
    [
      'a suppressed finding',
      '# flinkplan: suppress unknown-key ours\nheartbeat.timout: 60000\n',
      ['--flink-version=1.18'],
    ],
    ['a name that is only old', 'akka.ask.timeout: 1 min\n', ['--flink-version=1.18']],
  ])('leaves %s alone', (_, text, args) => {
    expect(fixed('flink-conf.yaml', SIZES + text, ...args).bytes).toBe(SIZES + text);
  });
});
