import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { App, Chart } from 'cdk8s';
import { FlinkApp, FlinkStandalone } from '../../src';
import { ROOT } from '../support/cli';
import { add, capturingStderr, filesIn, scratchFolder, synth, synthApp } from '../support/synth';

test('out/ is what the examples make', () => {
  const outdir = join(scratchFolder(), 'out');
  const { status, stderr } = spawnSync('npx', ['cdk8s', 'synth', '--no-check-upgrade', '--output', outdir], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(filesIn(outdir)).toEqual(filesIn(join(ROOT, 'out')));
});

test('on an error, synth prints every finding of the app, exits 1 without a stack trace, and writes nothing', () => {
  const outdir = join(scratchFolder(), 'out');
  const program = `
    const { FlinkApp, FlinkYarn } = require('flinkplan');
    const app = new FlinkApp();
    new FlinkYarn(app, 'fine', { flinkVersion: '1.20' });
    new FlinkYarn(app, 'small', { flinkVersion: '1.20', taskManager: { memory: '768m' } });
    new FlinkYarn(app, 'tight', { flinkVersion: '1.20', taskManager: { memory: '1g' } });
    app.synth();`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-e', program], {
    cwd: ROOT,
    encoding: 'utf8',
    env: { CDK8S_OUTDIR: outdir },
  });
  expect({ status, stdout, wrote: existsSync(outdir) }).toEqual({ status: 1, stdout: '', wrote: false });
  expect(stderr).toMatch(
    /^error\[memory-does-not-fit\] small: taskManager\.memory[^]*warning\[heap-too-small\] tight[^]*1 error, 1 warning/,
  );
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each(['commonjs', 'module'])('both entry points load as %s, and sizing without cdk8s', (type) => {
  const load = (name) => (type === 'module' ? `await import('${name}')` : `require('${name}')`);
  const cache = `(${load('node:module')}).createRequire(process.cwd() + '/').cache`;
  const program = `const { taskManagerMemory } = ${load('flinkplan/sizing')};
    const isLight = Object.keys(${cache}).every((file) => !file.includes('node_modules'));
    console.log(typeof taskManagerMemory, isLight, typeof (${load('flinkplan')}).FlinkYarn);`;
  expect(
    spawnSync(process.execPath, [`--input-type=${type}`, '-e', program], { cwd: ROOT, encoding: 'utf8' }).stdout,
  ).toBe('function true function\n');
});

describe('under a plain cdk8s App', () => {
  const synthPlain = (memory) => {
    const app = new App({ outdir: scratchFolder() });
    for (const id of ['a', 'b', 'c']) add(app, 'FlinkStandalone', id, id === 'a' ? { taskManager: { memory } } : {});
    return { stderr: capturingStderr(() => app.synth()), files: filesIn(app.outdir) };
  };

  test('the manifests are the same, and a warning is printed once', () => {
    const { stderr, files } = synthPlain('1g');
    expect(stderr.match(/heap-too-small/g)).toHaveLength(1);
    expect(files['b.k8s.yaml']).toBe(synth('FlinkStandalone', {}, { id: 'b' }).files['b.k8s.yaml']);
  });

  test('an error stops the synth', () => {
    expect(() => synthPlain('768m')).toThrow('at least 982m');
  });
});

test('charts keep their order of dependency', () => {
  const { files } = synthApp((app) => {
    const [second, first] = [add(app, 'FlinkStandalone', 'second', {}), add(app, 'FlinkStandalone', 'first', {})];
    second.node.addDependency(first);
  });
  expect(Object.keys(files).filter((name) => name.endsWith('.yaml'))).toEqual([
    '0000-first.k8s.yaml',
    '0001-second.k8s.yaml',
  ]);
});

test('one id in two charts gets a folder for each', () => {
  const { files } = synthApp((app) => {
    for (const namespace of ['staging', 'live'])
      new FlinkStandalone(new Chart(app, namespace, { namespace }), 'orders', { flinkVersion: '1.20' });
  });
  expect(Object.keys(files)).toEqual(expect.arrayContaining(['staging/orders/PLAN.md', 'live/orders/PLAN.md']));
});

test('an upgrade leaves no old conf file behind, which would win', () => {
  const outdir = scratchFolder();
  synth('FlinkYarn', { flinkVersion: '1.18' }, { outdir });
  expect(
    Object.keys(synth('FlinkYarn', { flinkVersion: '1.20' }, { outdir }).files).filter((name) =>
      name.endsWith('.yaml'),
    ),
  ).toEqual(['orders/conf/config.yaml']);
});

test('a construct that was removed from the app is neither checked nor written', () => {
  const app = new FlinkApp({ outdir: scratchFolder() });
  add(app, 'FlinkYarn', 'gone', { taskManager: { memory: '768m' } });
  app.node.tryRemoveChild('gone');
  app.synth();
  expect(filesIn(app.outdir)).toEqual({});
});
