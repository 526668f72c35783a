import { folderWith } from '../support/check';
import { flinkplan } from '../support/cli';
import { OLD_CONF } from '../support/old-conf';

const migrate = (name, content, from, to) =>
  flinkplan(['migrate', name, '--from', from, '--to', to], { cwd: folderWith({ [name]: content }) });

test('prints the new file, and explains each change apart from it, without a secret', () => {
  const { status, stdout, stderr } = migrate('flink-conf.yaml', `${OLD_CONF}s3.secret-key: "hunter2"\n`, '1.9', '2.3');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^# Billing, since 2019\n[^]*process\.size: 2048m # one container\n[^]*\n\n# State\nstate\.backend\.type: hashmap\n[^]*s3.secret-key: hunter2/,
  );
  expect(stderr).toContain(
    'flink-conf.yaml:4: the TaskManager keeps its container of 2048 MiB, and keeps its heap of 1303 MiB',
  );
  expect(stderr).toContain('flink-conf.yaml:15: renamed akka.ask.timeout to pekko.ask.timeout');
  expect(stderr).not.toContain('hunter2');
});

test('exits 1 if an error remains', () => {
  expect(migrate('flink-conf.yaml', 'metrics.reporter.own.class: com.example.Own', '1.14', '1.20')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('error[reporter-will-not-start]'),
  });
});

test.each([
  ['rest.port: 1', '1.19', 'goes only forwards'],
  ['rest.port:', '2.3', 'config.yaml:1: Flink cannot load'],
  ['rest.port: {{ port }}', '2.3', 'render it first'],
])('refuses %j for %s', (content, to, message) => {
  expect(migrate('config.yaml', content, '1.20', to)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['flink-conf.yaml', 'taskmanager.heap.size: ${TM}', 'taskmanager.heap.size is a placeholder'],
  ['package.json', '{\n  "name": "orders"\n}', "sets no key of Flink's"],
])('refuses %s with %j', (name, content, message) => {
  expect(migrate(name, content, '1.9', '1.20')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
