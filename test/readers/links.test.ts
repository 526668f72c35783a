// Files that mean something only together with others.
import { stringify } from 'yaml';
import { SIZES } from '../support/check';
import { flinkplan } from '../support/cli';
import { configMap, flinkDeployment, workload } from '../support/manifests';
import { checkRepository } from '../support/repository';

describe('a Compose service', () => {
  const compose = (service, others = {}) => ({
    'compose.yaml': stringify({
      services: { jobmanager: { image: 'flink:1.18.1', command: 'jobmanager', ...service }, ...others },
    }),
  });

  test('has the settings of its env_file', () => {
    const files = { ...compose({ env_file: ['flink.env'] }), 'flink.env': 'A=1\nFLINK_PROPERTIES="rest.port: many"\n' };
    expect(checkRepository(files).faults).toEqual(['flink.env:2 error invalid-value']);
  });

  test.each([
    './conf:/opt/flink/conf',
    { type: 'bind', source: './conf/flink-conf.yaml', target: '/opt/flink/conf/flink-conf.yaml' },
  ])("has its mounted conf, which is judged for the image's version: %j", (volume) => {
    const files = { ...compose({ image: 'flink:2.0.0-java11', volumes: [volume] }), 'conf/flink-conf.yaml': SIZES };
    expect(checkRepository(files).faults).toEqual(['conf/flink-conf.yaml:1 error conf-file-not-read']);
  });

  test.each([
    ['state:/data', []],
    ['other:/data', ['state-on-local-disk']],
    ['state:/data/other', ['state-on-local-disk']],
  ])('shares its state with a TaskManager that mounts %s', (volume, rules) => {
    const environment = { FLINK_PROPERTIES: 'state.checkpoints.dir: file:///data/checkpoints' };
    const taskmanager = { image: 'flink:1.18.1', command: 'taskmanager', volumes: [volume] };
    const { faults } = checkRepository(compose({ environment, volumes: ['state:/data'] }, { taskmanager }));
    expect(faults.map((fault) => fault.split(' ')[2])).toEqual(rules);
  });
});

test('a workload comes with a Service that does not mention Flink, and with FLINK_PROPERTIES from a ConfigMap', () => {
  const jobManager = workload({ role: 'jobmanager', more: 'envFrom: [{ configMapRef: { name: flink-config } }]' });
  const { faults } = checkRepository({
    'a.yaml': jobManager.replace('  template:\n', '  template:\n    metadata: { labels: { app: a } }\n'),
    'b.yaml': configMap({ FLINK_PROPERTIES: 'heartbeat.timout: 1' }),
    'c.yaml': stringify({
      apiVersion: 'v1',
      kind: 'Service',
      spec: { type: 'NodePort', selector: { app: 'a' }, ports: [{ port: 8081 }] },
    }),
  });
  expect(faults).toEqual(['b.yaml:6 error unknown-key', 'c.yaml:2 warning rest-exposed']);
});

describe('kustomize', () => {
  const base = { 'base/kustomization.yaml': 'resources: [orders.yaml]\n', 'base/orders.yaml': flinkDeployment() };
  const patch = (memory) =>
    `apiVersion: flink.apache.org/v1beta1\nkind: FlinkDeployment\nmetadata: { name: orders }\nspec:\n  image: a:2\n  taskManager: { resource: { memory: ${memory} } }\n`;
  const overlay = (fields) => ({ 'prod/kustomization.yaml': stringify({ resources: ['../base'], ...fields }) });

  test.each([
    ['4g', []],
    ['600m', ['prod/patch.yaml:6 error memory-does-not-fit']],
  ])('a patch to %s is judged with its base, also if it is named alone', (memory, expected) => {
    const { faults, checked, cwd } = checkRepository({
      ...base,
      ...overlay({ patches: [{ path: 'patch.yaml' }] }),
      'prod/patch.yaml': patch(memory),
    });
    expect({ faults, checked: checked.sort() }).toEqual({
      faults: expected,
      checked: ['base/orders.yaml', 'prod/patch.yaml'],
    });
    expect(flinkplan(['check', 'prod/patch.yaml'], { cwd }).status).toBe(expected.length);
  });

  test('a JSON patch can mend its base, or break it', () => {
    const operation = (value) => ({
      target: { kind: 'FlinkDeployment' },
      patch: `- op: replace\n  path: /spec/taskManager/resource/memory\n  value: ${value}\n`,
    });
    const broken = { ...base, 'base/orders.yaml': flinkDeployment({ memory: '600m' }) };
    expect(checkRepository({ ...broken, ...overlay({ patches: [operation('2g')] }) }).faults).toEqual([]);
    expect(checkRepository({ ...base, ...overlay({ patches: [operation('600m')] }) }).faults).toEqual([
      'prod/kustomization.yaml:9 error memory-does-not-fit',
    ]);
  });

  test("each overlay's generated ConfigMap and image reach the base's workload", () => {
    const generating = (name, size, tag) => ({
      [`${name}/kustomization.yaml`]: stringify({
        resources: ['../base'],
        configMapGenerator: [{ name: 'flink-config', files: ['flink-conf.yaml=settings.txt'] }],
        images: [{ name: 'flink', newTag: tag }],
      }),
      [`${name}/settings.txt`]: `taskmanager.memory.process.size: ${size}\nstate.backend.type: hashmap\n`,
    });
    const { faults } = checkRepository({
      ...base,
      'base/orders.yaml': workload(),
      ...generating('dev', '1728m', '1.16.0'),
      ...generating('prod', '8g', '1.18.1'),
    });
    expect(faults).toEqual([
      'base/orders.yaml:11 error pod-limit-mismatch',
      'dev/settings.txt:2 error key-not-yet-available',
    ]);
  });

  test('a patch for a remote base is named, and kustomizations that include each other end', () => {
    const files = {
      'prod/kustomization.yaml': stringify({
        resources: ['https://example.com/base', '../base'],
        patches: [{ path: 'patch.yaml' }],
      }),
      'prod/patch.yaml': patch('600m'),
      'base/kustomization.yaml': 'resources: [../loop]\n',
      'loop/kustomization.yaml': 'resources: [../base]\n',
    };
    expect(checkRepository(files)).toMatchObject({
      faults: [],
      unchecked: [{ file: 'prod/patch.yaml', reason: expect.stringContaining('patch') }],
    });
  });
});

test("the operator's version comes from a chart's dependencies", () => {
  const resource = { 'a.yaml': flinkDeployment({ version: 'v1_14' }) };
  const chart = (version) => ({
    'Chart.yaml': `dependencies:\n  - name: flink-kubernetes-operator\n    version: ${version}\n`,
  });
  expect(checkRepository({ ...resource, ...chart('1.5.0') }).faults).toEqual([]);
  expect(checkRepository(resource).faults).toEqual(['a.yaml:6 warning operator-invalid-spec']);
  expect(checkRepository({ ...resource, ...chart('1.10.0') }).faults).toEqual(['a.yaml:6 error operator-invalid-spec']);
});

test('a ConfigMap in a file that is named like a conf file is read as a ConfigMap', () => {
  expect(checkRepository({ 'flink-conf.yaml': configMap({ 'flink-conf.yaml': SIZES }) })).toMatchObject({
    checked: ['flink-conf.yaml'],
    faults: [],
  });
});

test.each([
  ['./flink-conf.yaml', []],
  ['${CONF}/flink-conf.yaml', ['compose.yaml:6 warning line-ignored']],
])('a lost line of FLINK_PROPERTIES beside the mounted conf file %s is no error', (source, expected) => {
  const compose = `services:
  a:
    image: flink:1.17
    command: taskmanager
    volumes: ['${source}:/opt/flink/conf/flink-conf.yaml']
    environment: [FLINK_PROPERTIES=parallelism.default:2]
`;
  const files = { 'compose.yaml': compose, 'flink-conf.yaml': `${SIZES}parallelism.default: 2\n` };
  expect(checkRepository(files).faults).toEqual(expected);
});
