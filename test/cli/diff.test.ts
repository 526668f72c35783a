import { readdirSync } from 'node:fs';
import { folderWith, SIZES } from '../support/check';
import { flinkplan } from '../support/cli';
import { recordedMetadata } from '../support/diff';
import { cdk8sProject } from '../support/cdk8s-project';

const conf = (more) =>
  `# flinkplan: flink-version 1.20\n${SIZES}state.checkpoints.dir: s3://streams/checkpoints\n${more}\n`;

describe('with two files', () => {
  const cwd = folderWith({
    'old/config.yaml': conf('pipeline.max-parallelism: 4'),
    'new/config.yaml': conf('pipeline.max-parallelism: 8'),
    'named/config.yaml': conf('pipeline.max-parallelism: 4\npipeline.name: "a | `b` <c>"'),
    'savepoint/_metadata': recordedMetadata('1.20.5-max-4'),
  });
  const run = (...args) => flinkplan(args, { cwd });

  test('it exits 0 if nothing would be lost, and 1 on an error', () => {
    expect(run('diff', 'old', 'old').status).toBe(0);
    expect(run('diff', 'old', 'named').status).toBe(0);
    expect(run('diff', 'old', 'new')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /pipeline\.max-parallelism +4 +\S+ +8[^]*error\[max-parallelism-changed\] new\/config\.yaml:5/,
      ),
    });
  });

  test('JSON has the changes and the findings', () => {
    expect(JSON.parse(run('diff', 'old/config.yaml', 'new/config.yaml', '--format', 'json').stdout)).toMatchObject({
      changes: [{ differences: [{ kind: 'setting', name: 'pipeline.max-parallelism', before: '4', after: '8' }] }],
      findings: [{ rule: 'max-parallelism-changed', fix: { 'pipeline.max-parallelism': '4' } }],
    });
  });

  test("in Markdown, a user's text stays in its cell", () => {
    const rows = run('diff', 'old', 'named', '--format', 'markdown')
      .stdout.split('\n')
      .filter((line) => line.startsWith('|'));
    expect(rows.map((row) => row.split(/(?<!\\)\|/).length)).toEqual([5, 5, 5]);
    expect(rows[2]).toContain('<c>');
  });

  test('check holds a deployment against a savepoint', () => {
    expect(run('check', 'new').status).toBe(0);
    expect(run('check', 'old', '--savepoint', 'savepoint').stdout).not.toContain('max-parallelism-changed');
    expect(run('check', 'new', '--savepoint', 'savepoint').stdout).toContain('max-parallelism-changed');
  });

  test.each([
    [['old'], /give the old and the new/],
    [['old', 'missing'], /missing/],
    [['-', '-'], /only one input/],
    [['old', 'new', '--deployment', 'orders'], /there is no deployment "orders"/],
    [['old', 'new', '--savepoint', 'old'], /has no _metadata/],
  ])('%j is a wrong call', (args, message) => {
    expect(run('diff', ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('in a project', () => {
  const app = (clusterId) => `const { Chart } = require('cdk8s');
const { FlinkApp, FlinkOperatorDeployment } = require('flinkplan');
const app = new FlinkApp();
new FlinkOperatorDeployment(new Chart(app, 'orders'), 'orders', {
  flinkVersion: '1.20', clusterId: '${clusterId}', job: { jar: '/opt/flink/usrlib/a.jar' }, state: { directory: 's3://streams' },
});
app.synth();
`;

  test('it compares the committed output with the app, and synth prints the same finding without failing', () => {
    const { cwd, write, out, synth } = cdk8sProject(app('orders'));
    expect(flinkplan(['diff'], { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining('added') });
    expect(readdirSync(cwd)).not.toContain('out');
    expect(synth().stderr).not.toContain('Before you apply');

    const committed = out();
    write('main.js', app('orders-eu'));
    const finding = expect.stringContaining('error[cluster-id-changed] out/orders.k8s.yaml');
    expect(flinkplan(['diff'], { cwd })).toMatchObject({ status: 1, stdout: finding });
    expect(out()).toEqual(committed);
    expect(synth()).toMatchObject({ status: 0, stderr: finding });
    expect(out()).not.toEqual(committed);
  });
});
