import { join } from 'node:path';
import { readPaths } from '../../src/readers/read';
import { check, folderWith, SIZES } from '../support/check';

const CONF = { 'deploy/conf/flink-conf.yaml': SIZES };

/** The release of the last plan, and the file that states it. */
async function versionIn(files) {
  const plans = [];
  await readPaths([folderWith(files)], { onPlan: (plan) => plans.push(plan) });
  const { version, provenance } = plans.at(-1);
  if (provenance.possibleReleases) return 'assumed';
  return [version.release, provenance.versionEvidence?.file.replace(/.*flinkplan-test-\w+\//, '')].join(' ').trim();
}

test.each([
  ['Dockerfile', 'FROM flink:1.17.1-java11\n'],
  ['Dockerfile', 'ARG FLINK_VERSION=1.17.1\nFROM flink:${FLINK_VERSION}\n'],
  ['Dockerfile', 'FROM temurin\nADD https://example.com/flink-1.17.1-bin-scala_2.12.tgz /\nARG FLINK_VERSION=1.16.0\n'],
  ['docker/flink.Dockerfile.old', 'FROM flink:1.17.1\n'],
  ['Dockerfile', 'FROM example/flink:2.12-1.17.1\n'],
  ['docker/Dockerfile.job', 'FROM python:3.10\nCOPY --from=flink:1.17.1 /opt/flink /opt/flink\n'],
  ['.env', 'FLINK_VERSION=1.17.1\n'],
  ['job/pom.xml', '<properties><flink.version>1.17.1</flink.version></properties>'],
  [
    'pom.xml',
    '<artifactId>flink-connector-kafka</artifactId><version>1.15.0</version><artifactId>flink-clients</artifactId>\n<version>1.17.1</version>',
  ],
  ['build.gradle', "ext { flinkVersion = '1.17.1' }"],
  ['build.gradle.kts', 'extra["flinkVersion"] = "1.17.1"'],
  ['build.gradle.kts', 'implementation("org.apache.flink:flink-streaming-java:1.17.1")'],
  ['gradle/libs.versions.toml', '[versions]\nflink = "1.17.1"\n'],
  ['build.sbt', 'libraryDependencies += "org.apache.flink" %% "flink-streaming-scala" % "1.17.1"'],
  ['requirements.txt', '# apache-flink==1.12.0\napache-flink==1.17.1\n'],
  ['pyproject.toml', 'apache-flink = "^1.17.1"\n'],
  ['env.sh', 'export FLINK_HOME=/srv/flink-1.17.1\n'],
  ['values.yaml', 'image:\n  repository: flink\n  tag: "1.17.1"\n'],
  ['Chart.yaml', 'name: flink\nappVersion: 1.17.1\n'],
  ['Chart.yaml', 'name: base\ndescription: Chart for Apache Flink\nappVersion: 1.17.1\n'],
  ['Makefile', 'FLINK_VERSION ?= 1.17.1\n'],
  ['group_vars/all', 'flink_version: 1.17.1\n'],
  ['vars/main.yml', 'url: https://example.com/flink-1.17.1-bin-scala_2.12.tgz\n'],
  ['emr.tf', 'release_label = "emr-6.15.0"\nname = "flink"\n'],
])('%s states the version in %j', async (file, text) => {
  expect(await versionIn({ ...CONF, [file]: text })).toBe(`1.17.1 ${file}`);
});

test.each([
  ["Helm's scaffold", { 'Chart.yaml': 'name: flink\nappVersion: "1.16.0"\n' }],
  ["the version of a chart's own application", { 'Chart.yaml': 'name: flink-orders\nappVersion: 1.17.1\n' }],
  [
    "the version in a chart that is still Helm's scaffold",
    { 'Chart.yaml': 'name: flink\ndescription: A Helm chart for Kubernetes\nappVersion: 2.2.0\n' },
  ],
  ['the version of the operator', { 'values.yaml': 'image: apache/flink-kubernetes-operator:1.10.0\n' }],
  ['two projects that disagree', { 'a/Dockerfile': 'FROM flink:1.17.1', 'b/Dockerfile': 'FROM flink:1.18.1' }],
])('%s is no evidence', async (_, files) => {
  expect(await versionIn({ ...CONF, ...files })).toBe('assumed');
});

test('the nearest evidence wins, and what runs wins over what is compiled against', async () => {
  const pom = '<flink.version>1.15.4</flink.version>';
  expect(await versionIn({ ...CONF, Dockerfile: 'FROM flink:1.18.1', 'deploy/pom.xml': pom })).toBe(
    '1.15.4 deploy/pom.xml',
  );
  expect(await versionIn({ ...CONF, Dockerfile: 'FROM flink:1.18.1', 'pom.xml': pom })).toBe('1.18.1 Dockerfile');
});

test.each([
  ['image: "flink:${TAG:-1.19.1}"', {}, '1.19.1'],
  ['image: "flink:${TAG:-1.19.1}"', { '.env': 'TAG=1.18.0' }, '1.18.0'],
  ['image: confluentinc/cp-flink:1.20.1-cp1', {}, '1.20.1'],
  [
    'build: { context: image, args: [V=1.16.2] }',
    { 'image/Dockerfile': 'ARG V=1.14.0\nFROM flink:$V' },
    `1.16.2 ${join('image', 'Dockerfile')}`,
  ],
])('a Compose service with %s', async (field, files, expected) => {
  expect(
    await versionIn({
      ...files,
      'compose.yaml': `services:\n  a:\n    ${field}\n    command: jobmanager # of Flink\n`,
    }),
  ).toBe(expected);
});

test.each([
  ['jobmanager.heap.mb: 256\ntaskmanager.memory.preallocate: false\n', '1.9'],
  [`taskmanager.memory.process.size: 2g\nstate.backend.rocksdb.ttl.compaction.filter.enabled: true\n`, '1.10'],
  [SIZES, '1.20'],
])('without evidence, %j is taken for the newest version that it fits', async (text, minor) => {
  const { plans } = await check({ 'flink-conf.yaml': text });
  expect(plans[0].version.minor).toBe(minor);
});

test('a finding that rests on the guess says so', async () => {
  const { findings } = await check({
    'flink-conf.yaml': `${SIZES}metrics.reporter.a.class: org.apache.flink.metrics.jmx.JMXReporter\n`,
  });
  expect(findings).toContainEqual(
    expect.objectContaining({ severity: 'warning', message: expect.stringContaining('(if it is Flink 1.20)') }),
  );
});

test('the image below a folder wins over the library beside it', async () => {
  const files = { ...CONF, 'requirements.txt': 'apache-flink==2.1.0', 'docker/Dockerfile': 'FROM flink:1.20.2' };
  expect(await versionIn(files)).toBe('1.20.2 docker/Dockerfile');
});

test.each([
  ['a/quickstart-flink:1.17.1-0.8.0', '1.17.1 Dockerfile'],
  ['a/flink-kafka:1.17.1-scala_2.12', '1.17.1 Dockerfile'],
  ['a/orders-flink:1.17.1', 'assumed'],
])('the image %s', async (image, expected) => {
  expect(await versionIn({ ...CONF, Dockerfile: `FROM ${image}\n` })).toBe(expected);
});

test('the newest image is not given the version of its neighbours', async () => {
  const compose = 'services:\n  jm:\n    image: apache/flink:latest\n    command: jobmanager\n';
  expect(await versionIn({ 'compose.yaml': compose, 'requirements.txt': 'apache-flink==1.17.1' })).toBe('assumed');
});

test.each([
  ['flink-1.17.1/conf/flink-conf.yaml', 'flink-1.17.1'],
  ['flink-conf_1_17_1.yaml', 'flink-conf_1_17_1.yaml'],
])('the path %s states the version', async (file, evidence) => {
  expect(await versionIn({ [file]: SIZES })).toBe(`1.17.1 ${evidence}`);
});

describe('a Flink that is older than any known one', () => {
  test.each([
    ['Dockerfile', 'FROM flink:1.4\n', '1.4 Dockerfile'],
    ['pom.xml', '<flink.version>1.3.2</flink.version>', '1.3.2 pom.xml'],
    ['Dockerfile', 'FROM a\nADD https://example.com/flink-0.9.0-bin-hadoop26.tgz /\n', '0.9.0 Dockerfile'],
    ['Dockerfile', 'FROM example/flink:1.0.0\n', 'assumed'],
    ['.env', 'FLINK_IMAGE_TAG=1.0.0\n', 'assumed'],
    ['vars.yaml', 'flink_version: 1.2\n', 'assumed'],
    ['run.sh', 'JAR=target/flink-1.0-SNAPSHOT.jar\n', 'assumed'],
  ])('%s with %j gives %s', async (file, text, expected) => {
    expect(await versionIn({ ...CONF, [file]: text })).toBe(expected);
  });

  test('keeps only the warnings that do not depend on the version', async () => {
    const { findings } = await check({
      Dockerfile: 'FROM flink:1.0.3\n',
      'flink-conf.yaml': 'taskmanager.memory.size: -1\nrest.port=9091\n',
    });
    const severityOf = (id) => findings.find(({ rule }) => rule === id).severity;
    expect(['invalid-value', 'line-ignored', 'older-flink-version'].map(severityOf)).toEqual([
      'info',
      'warning',
      'info',
    ]);
  });
});
