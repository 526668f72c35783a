// Each kind of file that can carry settings, with one misspelt key or bad value that must be found on its line.
import { stringify } from 'yaml';
import { check, faultsIn, SIZES } from '../support/check';
import { configMap, flinkDeployment, workload } from '../support/manifests';
import { checkRepository } from '../support/repository';

const TYPO = 'heartbeat.timout';
const resource = {
  apiVersion: 'flink.apache.org/v1beta1',
  kind: 'FlinkDeployment',
  metadata: { name: 'orders' },
  spec: {
    flinkVersion: 'v1_20',
    serviceAccount: 'flink',
    jobManager: { resource: { memory: '2g' } },
    taskManager: { resource: { memory: '2g' } },
    flinkConfiguration: { [TYPO]: '1' },
  },
};
const pod = (container) =>
  stringify({ apiVersion: 'v1', kind: 'Pod', spec: { containers: [{ name: 'a', ...container }] } });

test.each([
  ['JSON', 'a.json', JSON.stringify(resource, undefined, '\t')],
  ['a stream of JSON', 'a.json', `{"kind": "Service", "a": "}"}\n${JSON.stringify(resource, undefined, 1)}`],
  ['flow style', 'a.yaml', stringify(resource, { collectionStyle: 'flow' })],
  ['quoted keys', 'a.yaml', stringify(resource, { defaultKeyType: 'QUOTE_DOUBLE' })],
  [
    'a typed list',
    'a.yaml',
    stringify({ apiVersion: resource.apiVersion, kind: 'FlinkDeploymentList', items: [{ spec: resource.spec }] }),
  ],
  [
    'a blue-green resource',
    'a.yaml',
    stringify({ ...resource, kind: 'FlinkBlueGreenDeployment', spec: { template: { spec: resource.spec } } }),
  ],
  [
    "Confluent's resource",
    'a.yaml',
    stringify({
      ...resource,
      apiVersion: 'cmf.confluent.io/v1',
      kind: 'FlinkApplication',
      spec: { ...resource.spec, serviceAccount: undefined, own: 1 },
    }),
  ],
  [
    "EMR's resource",
    'a.yaml',
    stringify({ ...resource, spec: { ...resource.spec, serviceAccount: undefined, executionRoleArn: 'a' } }),
  ],
  [
    'a session job',
    'a.yaml',
    stringify({
      ...resource,
      kind: 'FlinkSessionJob',
      spec: { deploymentName: 'a', job: {}, flinkConfiguration: { [TYPO]: '1' } },
    }),
  ],
  [
    'a resource inside a text',
    'a.yaml',
    stringify({ apiVersion: 'example.com/v1', kind: 'Template', spec: { yaml: stringify(resource) } }),
  ],
  [
    "Spotify's resource",
    'a.yaml',
    stringify({
      apiVersion: 'flinkoperator.k8s.io/v1beta1',
      kind: 'FlinkCluster',
      spec: { flinkProperties: { [TYPO]: '1' } },
    }),
  ],
  [
    "a chart's map",
    'values.yaml',
    `replicas: 1\nimage: a\nport: 1\njob:\n  extra:\n    parallelism.default: 2\n    ${TYPO}: 1\n`,
  ],
  [
    "a chart's map beside one of services",
    'values.yaml',
    `services: { a: { port: 1 } }\nflink:\n  a: 1\n  b: 1\n  c: 1\n  parallelism.default: 2\n  ${TYPO}: 1\n`,
  ],
  ['a template of FreeMarker', 'a.yaml.ftl', `${stringify(resource)}<#if big>\n  image: a\n</#if>\n`],
  ["a chart's block", 'values.yaml', `flink:\n  params: |\n    parallelism.default: 2\n    ${TYPO}: 1\n`],
  [
    'a partial template',
    '_conf.tpl',
    `{{- define "conf" }}\n  parallelism.default: {{ .Values.p }}\n  ${TYPO}: 1\n{{- end }}\n`,
  ],
  [
    'a template with a comment after a tag',
    'a.yaml',
    flinkDeployment({
      more: `flinkConfiguration:\n  {{- if .Values.a }}\n  ${TYPO}: "1"\n  {{- end }} # a\n  rest.port: "1"`,
    }),
  ],
  [
    'a classification of EMR',
    'a.json',
    JSON.stringify([{ Classification: 'flink-conf', Properties: { [TYPO]: '1' } }], undefined, 1),
  ],
  [
    "a Compose file with Compose's tags",
    'compose.yaml',
    `services:\n  a:\n    image: flink\n    ports: !reset []\n    environment:\n      FLINK_PROPERTIES: "${TYPO}: 1"\n`,
  ],
  ['a file of variables', 'flink.env', `A=1\nFLINK_PROPERTIES="parallelism.default: 2\n${TYPO}: 1"\n`],
  [
    'echo in a Dockerfile',
    'Dockerfile',
    `FROM flink\nENV CONF=/opt/flink/conf/config.yaml\nRUN true && \\\n  # why\n  echo "${TYPO}: 1" >> $CONF\n`,
  ],
  [
    'a here-document in a Dockerfile',
    'Dockerfile',
    `FROM flink\nRUN cat <<EOF >> /opt/flink/conf/config.yaml\nrest.port: 1\n${TYPO}: 1\nEOF\n`,
  ],
  ["a Dockerfile's command", 'Dockerfile', `FROM flink\nCMD ["flink", "run", "-D${TYPO}=1", "a.jar"]\n`],
  ['sed in an entrypoint', 'start.sh', `sed -i 's/a.*/${TYPO}: 1/' "$FLINK_HOME/conf/flink-conf.yaml"\n`],
  ['tee in a script', 'start.sh', `true\nprintf '${TYPO}: 1\\n' | sudo tee -a /etc/flink/conf/flink-conf.yaml\n`],
  ["an entrypoint's own function", 'start.sh', `CONF_FILE=conf/flink-conf.yaml\nset_config_option ${TYPO} 1\n`],
  ['a resource in a here-document', 'a.sh', `true\nkubectl apply -f - <<'EOF'\n${stringify(resource)}EOF\n`],
  [
    'a resource in Terraform',
    'a.tf',
    `resource "kubectl_manifest" "a" {\n  yaml_body = <<-YAML\n${`kind: Namespace\n---\n${stringify(resource)}`.replace(/^/gm, '    ')}YAML\n}\n`,
  ],
  [
    'a Compose service from an image of its own',
    'compose.yaml',
    `services:\n  a:\n    image: a\n    command: taskmanager -Djobmanager.rpc.port=1 -D${TYPO}=1\n`,
  ],
  [
    'a map in Terraform',
    'a.tf',
    `locals {\n  conf = {\n    "parallelism.default" = var.p\n    "${TYPO}" : "1", # why\n  }\n  /*\n  "heartbeat.intervall" = 1\n  */\n}\n`,
  ],
  ['a Makefile with a suffix', 'Makefile.docker', `run:\n\tflink run -D${TYPO}=1 a.jar\n`],
  ['the SQL client', 'start.sh', `/opt/flink/bin/sql-client.sh -D ${TYPO}=1\n`],
  ['SET in SQL', 'a.sql', `-- SET 'a.b' = 'c';\nUPDATE t SET a.b = 1;\nSELECT ';SET x.y=1';\nSET '${TYPO}' = '1';\n`],
  ['SQL in a here-document', 'a.sh', `true\ncat > a.sql <<'EOF'\n-- Settings\nSET '${TYPO}' = '1';\nEOF\n`],
  ['SQL in an argument', 'a.sh', `true\necho "SET '${TYPO}' = '1'; SELECT 1;" | sql-client\n`],
  ['a call in bash -c', 'a.sh', `true\nkubectl exec a -- bash -lc "cd /; flink run -D${TYPO}=1 a.jar"\n`],
  ["EMR's session script", 'a.sh', `flink-yarn-session -d \\\n -D ${TYPO}=1\n`],
  ["a pod's words", 'a.yaml', pod({ command: ['/opt/flink/bin/flink'], args: ['run', `-D${TYPO}=1`, 'a.jar'] })],
  ["a pod's script", 'a.yaml', pod({ command: ['sh', '-c', `sleep 1\nflink run -D${TYPO}=1 a.jar\n`] })],
  [
    'a TaskManager from an image of its own',
    'a.yaml',
    pod({ image: 'a:7', command: ['/opt/flink/bin/taskmanager.sh'], args: [`-D${TYPO}=1`] }),
  ],
])('%s', async (_, name, text) => {
  const line = text.split('\n').findIndex((each) => each.includes(TYPO)) + 1;
  expect(await faultsIn({ [name]: text }, '1.20')).toEqual([`${line} error unknown-key`]);
});

test.each([
  [
    'load.sql',
    "SET hive.exec.dynamic.partition=true;\nSET spark.sql.shuffle.partitions = 8;\nSET search_path = 'a';\n",
  ],
  ['values.yaml', 'metrics:\n  enabled: true\nrest:\n  port: 80\nweb:\n  replicas: 2\n# not flink\n'],
  ['logstash.yaml', 'output:\n  pipeline.workers: 2\n  pipeline.batch.size: 125\n'],
  ['spark.tf', 'conf = {\n  "spark.executor.memory" = "2g" # not flink\n}\n'],
  ['Dockerfile', 'FROM nginx\nRUN echo "a.b: c" >> /etc/app/config.yaml\n'],
])("another system's %s stays quiet", async (name, text) => {
  expect(await check({ [name]: text })).toMatchObject({ findings: [], unchecked: [], failures: [] });
});

test('a key with underscores in a field of a chart cannot be checked, and is named', async () => {
  expect((await check({ 'a.yaml': 'config:\n  taskmanager_numberOfTaskSlots: 2\n' })).unchecked).toHaveLength(1);
});

test("Lyft's operator sets the sizes itself, and Ververica's Flink has its own HA", async () => {
  const lyft = {
    apiVersion: 'flink.k8s.io/v1beta1',
    kind: 'FlinkApplication',
    spec: { flinkConfig: { 'taskmanager.heap.size': 200, 'parallelism.default': 1 } },
  };
  const ververica = {
    spec: {
      flinkConfiguration: { 'high-availability.type': 'vvp-kubernetes', 'execution.checkpointing.interval': '1s' },
    },
  };
  expect(await faultsIn({ 'a.yaml': stringify(lyft), 'b.yaml': stringify(ververica) }, '1.18')).toEqual([]);
});

test('a Dockerfile that adds a jar for another Flink', async () => {
  const text =
    'FROM flink:2.0.0\nARG V=3.0.0-1.17\nADD https://example.com/flink-sql-connector-kafka-${V}.jar /opt/flink/lib/\n';
  expect(await faultsIn({ Dockerfile: text })).toEqual(['3 warning jar-for-other-flink']);
});

test.each([
  ['client/flink-conf.yaml', 'parallelism.default: 2\n', []],
  ['flink-conf.yaml', 'jobmanager.rpc.address: a\nrest.port: 8081\n', []],
  ['flink-conf.yaml', 'jobmanager.rpc.address: a\ntaskmanager.numberOfTaskSlots: 2\n', ['1 warning no-memory-size']],
])("%s with %j needs a size only if it is a cluster's", async (name, text, expected) => {
  expect(await faultsIn({ [name]: text }, '1.18')).toEqual(expected);
});

test.each([
  ['state.checkpoints.interval', 'execution.checkpointing.interval'],
  ['checkpointing.interval', 'execution.checkpointing.interval'],
  ['env.java.opts.jm', 'env.java.opts.jobmanager'],
  ['default.parallelism', 'parallelism.default'],
  ['state.checkpoints.timeout', 'execution.checkpointing.timeout'],
  ['state.backend.rocksdb.incremental', 'execution.checkpointing.incremental'],
  ['high-availability.storage.path', 'high-availability.storageDir'],
  ['rest.host', 'rest.address'],
  ['taskmanager.memory.managed.max', undefined],
  ['execution.detached', undefined],
])('%s is taken for %s', async (key, meant) => {
  const { findings } = await check({ 'config.yaml': `${SIZES}${key}: 1\n` }, '1.20');
  expect(/did you mean (.*)\?/.exec(findings.find((finding) => finding.key === key).help)?.[1]).toBe(meant);
});

test('a folded finding names its other keys', async () => {
  const keys = [...'abcdefg'].map((letter) => `taskmanager.${letter.repeat(9)}`);
  const { findings } = await check({ 'config.yaml': SIZES + keys.map((key) => `${key}: 1\n`).join('') }, '1.20');
  expect(findings).toHaveLength(1);
  for (const key of keys) expect(findings[0].message).toContain(key);
});

test.each([
  ['Makefile', `JAR = a.jar\n\nrun:\n\t@echo flink run\n\t@flink run \\\n\t  -D${TYPO}=1 $(JAR)\n`, 6],
  ['flink-conf.yaml_node2', `taskmanager.numberOfTaskSlots: 2\n${TYPO}: 1\n`, 2],
  ['job.conf', `taskmanager.numberOfTaskSlots: 2\n${TYPO}: 1\n`, 2],
])('a key in %s is found', (name, text, line) => {
  expect(checkRepository({ [name]: text }).findings).toContainEqual(
    expect.objectContaining({ rule: 'unknown-key', line }),
  );
});

test('settings in a form that is not read are named', () => {
  const { unchecked } = checkRepository({
    'patch.sh': `kubectl patch flinkdeployment a -p '[{"op": "add", "path": "/spec/flinkConfiguration/a.b"}]'`,
    'job.json': '{"apiVersion": "example.com/v1", "kind": "FlinkJob"}',
  });
  expect(unchecked.map(({ file }) => file)).toEqual(['job.json', 'patch.sh']);
});

test("a chart's escaped braces are read", () => {
  const text = `${stringify(resource)}  ingress:\n    template: "{{ "{{" }}name{{ "}}" }}.example.com"\n`;
  expect(checkRepository({ 'a.yaml': text })).toMatchObject({ checked: ['a.yaml'], unchecked: [] });
});

test('what Flink does not read, or what changes nothing, is no error', () => {
  const files = { 'flink-conf.yaml': `${SIZES}metrics.reporter: prom\n`, 'config.yaml': `${SIZES}${TYPO}: 1\n` };
  const { status, faults } = checkRepository(files, '--flink-version', '1.20');
  expect({ status, count: faults.length }).toEqual({ status: 0, count: 3 });
});

test("an OpenShift template is read, and Terraform's objects are named", () => {
  const { checked, unchecked, stderr } = checkRepository({
    'a.yaml': stringify({ apiVersion: 'v1', kind: 'Template', objects: [resource] }),
    'a.tf': 'manifest = {\n  apiVersion: "flink.apache.org/v1beta1"\n  kind: "FlinkDeployment"\n}\n',
    'argo.yaml': 'kind: AppProject\nspec:\n  allowed:\n    - group: flink.apache.org\n      kind: FlinkDeployment\n',
  });
  expect({ checked, unchecked, stderr }).toMatchObject({
    checked: ['a.yaml'],
    unchecked: [{ file: 'a.tf' }],
    stderr: '',
  });
});

test('SQL that sets only the keys of a file system is checked if it has the quotes of Flink', () => {
  const files = { 'flink.sql': "SET 'fs.s3a.secret.key' = 'abc';\n", 'hive.sql': 'SET fs.s3a.secret.key=abc;\n' };
  expect(checkRepository(files).checked).toEqual(['flink.sql']);
});

test('a conf file with another name has the dialect of the version that its neighbours state', () => {
  const conf = { 'flink.config.yaml': `${SIZES}rest.port: "8081"\n` };
  expect(checkRepository({ ...conf, Dockerfile: 'FROM flink:2.0.0\n' }).faults).toEqual([]);
  expect(checkRepository({ ...conf, Dockerfile: 'FROM flink:1.18.1\n' }).faults).toContain(
    'flink.config.yaml:3 error value-misread',
  );
});

test('a release that flinkplan does not know is reported only where it is stated', () => {
  const files = {
    'a.yaml': flinkDeployment().replace('example.com/orders:3.1.0', 'flink:1.20.99'),
    'a.sql': "SET 'parallelism.default' = '2';\n",
  };
  expect(checkRepository(files).faults).toEqual([expect.stringMatching(/^a.yaml.* newer-flink-version/)]);
});

test('a bad value of an old key that a newer one replaces is only a warning', async () => {
  const text = 'jobmanager.memory.process.size: 1600m\ntaskmanager.memory.flink.size: 1g\ntaskmanager.heap.size: ""\n';
  expect((await faultsIn({ 'flink-conf.yaml': text }, '1.18')).filter((fault) => fault.includes('error'))).toEqual([]);
});

test("sizes in the operator's own conf file are only defaults, and give no error", async () => {
  const conf = configMap({
    'flink-conf.yaml': 'taskmanager.memory.process.size: 1g\ntaskmanager.memory.flink.size: 1g\n',
  });
  const operator = workload({ role: 'operator', image: 'apache/flink-kubernetes-operator:1.10.0' });
  expect(await faultsIn({ 'a.yaml': `${conf}---\n${operator}` }, '1.18')).toEqual([
    expect.stringContaining('warning memory-does-not-fit'),
  ]);
});

test("one of Flink's keys behind a job's own prefix is no error", async () => {
  expect(
    await faultsIn(
      { 'a.sql': "SET 'parallelism.default' = '1';\nSET 'mc.state.checkpoints.num-retained' = '2';\n" },
      '1.18',
    ),
  ).toEqual(['2 warning unknown-key']);
});

test.each([
  [
    'a template of a JobManager',
    'kind: Deployment\nspec:\n  containers:\n    - image: {{ .Values.jobmanager.image }}\n{{ include "flink.command" . }}\n',
  ],
  ['a key that a template passes to a function', '{{- $all = set $all "jobmanager.rpc.port" "1" }}\n'],
  ['a managed application', 'Resources:\n  a:\n    RuntimeEnvironment: FLINK-1_18\n'],
])('%s is named as unchecked', (_, text) => {
  expect(checkRepository({ 'a.yaml': text }).unchecked).toMatchObject([{ file: 'a.yaml' }]);
});

test.each([
  ['a.sh', 'echo "$key: $value" >> "$FLINK_HOME/conf/flink-conf.yaml"\n'],
  ['a.yaml.tpl', 'apiVersion: flink.apache.org/v1beta1\nkind: FlinkDeployment\nmetadata:\n  name: {id}-job\n'],
])('%s is named as unchecked, and does not fail the run', (file, text) => {
  expect(checkRepository({ [file]: text })).toMatchObject({ status: 0, unchecked: [{ file }] });
});

test("an unknown key that has a vendor's name is only advice", async () => {
  expect(await faultsIn({ 'config.yaml': `${SIZES}table.confluent.catalog: a\n` }, '1.20')).toEqual([]);
});

test('a Compose service has the version of the image that another service builds', async () => {
  const services =
    'services:\n  a: { image: flink:latest, build: ., command: jobmanager }\n  b: { image: flink:latest, command: taskmanager }\n';
  const { plans } = await check({ 'compose.yaml': services, Dockerfile: 'FROM flink:1.16.3\n' });
  expect(new Set(plans.map(({ version }) => version.release))).toEqual(new Set(['1.16.3']));
});

test("a ConfigMap that nothing mounts gets no error for a neighbour's version", () => {
  const files = { 'conf.yaml': configMap({ 'config.yaml': SIZES }), 'job.yaml': flinkDeployment({ version: 'v1_17' }) };
  expect(checkRepository(files).faults).toEqual(['conf.yaml:5 warning conf-file-not-read']);
});
