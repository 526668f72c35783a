import fc from 'fast-check';
import { parseFullYaml } from '../../src/readers/yaml/full-parser';
import { parsePlainYaml } from '../../src/readers/yaml/plain-parser';
import { messyConf } from '../../tools/conf/messy-conf';
import { check, SIZES } from '../support/check';
import { configMap, flinkDeployment, properties, workload } from '../support/manifests';
import { OLD_CONF } from '../support/old-conf';

const seed = Number(process.env.SEED ?? 8);
const numRuns = Number(process.env.RUNS ?? 80);

const SAMPLES = {
  'flink-conf.yaml': OLD_CONF,
  'config.yaml': `${SIZES}state:\n  backend:\n    type: &a rocksdb\npipeline.jars: [a, *a]\ntaskmanager.memory.network.fraction: 0.2\n`,
  'standalone.yaml': [
    configMap({ 'flink-conf.yaml': OLD_CONF }),
    workload(),
    workload({ more: properties(SIZES) }),
  ].join('---\n'),
  'operator.yaml': flinkDeployment({
    more: 'flinkConfiguration:\n  state.checkpoints.dir: file:///s\njob:\n  args: [a]\n  upgradeMode: savepoint\npodTemplate:\n  spec:\n    containers:\n      - name: flink-main-container\n        image: x\n        volumeMounts:\n          - { name: s, mountPath: /s }\n    volumes:\n      - name: s\n        emptyDir: {}',
  }),
  'submit.sh':
    'A=(-m yarn-cluster)\nTM=2g\nf() { for i in 1 2; do flink run "${A[@]}" -ytm $TM -yD a=$(b) a.jar; done; }\nyarn-session.sh -s 2 -Dx=y\n',
};
const PIECES = [
  ...'\n\t :-#"\'[]{}()&*!|$\\`=0',
  '\n  ',
  ': ',
  '- ',
  '---\n',
  '{{',
  '}}',
  '${',
  '<<',
  '~',
  '-1',
  '1e99',
  '9'.repeat(30),
  '__proto__',
  'constructor',
  'toString',
  '[]',
  '{}',
  'null',
  '\ufeff',
  '中',
];

/** Replaces a few stretches, or whole words, of a text. */
const damaged = (text) =>
  fc
    .array(
      fc.tuple(
        fc.noBias(fc.nat(text.length)),
        fc.constantFrom(/^/, /^./s, /^[\w.-]*/, /^.*/),
        fc.constantFrom('', ...PIECES),
      ),
      { minLength: 1, maxLength: 4 },
    )
    .map((edits) =>
      edits.reduce((all, [offset, stretch, piece]) => {
        const at = offset % 2 ? offset : all.lastIndexOf(' ', offset) + 1;
        return all.slice(0, at) + all.slice(at).replace(stretch, () => piece);
      }, text),
    );
const version = fc.constantFrom(undefined, '1.9', '1.10', '1.18', '1.20', '2.3');

test.each(Object.keys(SAMPLES))('a damaged %s ends in findings or a message', async (name) => {
  await fc.assert(
    fc.asyncProperty(damaged(SAMPLES[name]), version, async (text, flinkVersion) => {
      const { findings } = await check({ [name]: text }, flinkVersion);
      for (const { message, help, line } of findings) {
        expect(`${message} ${help}`).not.toMatch(/undefined|NaN|\[object/);
        expect(line).toBeLessThanOrEqual(text.split('\n').length);
      }
    }),
    { seed, numRuns },
  );
});

test('the short way to parse plain YAML agrees with the library', () => {
  const texts = fc.oneof(
    messyConf('config.yaml').map(String),
    damaged(SAMPLES['config.yaml'].replace(/&a |\[.*/g, 'x')),
  );
  const plain = fc
    .sample(texts, { seed, numRuns: numRuns * 20 })
    .filter((text) => !text.includes('\r') && parsePlainYaml(text));
  expect(plain.length).toBeGreaterThan(numRuns);
  const essence = ({ documents, fault, comments, tabLines }) => ({
    entries: documents[0]?.entries,
    fault,
    comments,
    tabLines,
  });
  for (const text of plain)
    expect([text, essence(parsePlainYaml(text))]).toEqual([text, essence(parseFullYaml(text, 'f'))]);
});

const laughs = Array.from({ length: 12 }, (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level}, `.repeat(9)}]`);
test.each(
  [
    ['config.yaml', `${SIZES}a: ${'['.repeat(1e6)}`, 'limit of 100 levels'],
    ['config.yaml', `${SIZES}a0: &a0 x\n${laughs.join('\n')}`, 'limit of 100000 values'],
    ['flink-conf.yaml', Buffer.alloc(2 ** 24 + 1, '#'), 'limit of 16 MiB'],
    ['submit.sh', `flink run ${'$('.repeat(1e4)}`, 'nested'],
    ['config.yaml', Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), 'binary'],
  ].map(([name, content, cause]) => ({ name, content, cause })),
)('a $name is refused with "$cause"', async ({ name, content, cause }) => {
  expect((await check({ [name]: content })).failures).toEqual([expect.stringContaining(cause)]);
});

test('a variable that doubles in each line becomes unknown', async () => {
  const { failures } = await check({
    'a.sh': `A=x; B=(x)\n${'A=$A$A; B+=("${B[@]}")\n'.repeat(200)}flink run $A "\${B[@]}"`,
  });
  expect(failures).toEqual([]);
});
