import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './support/cli';
import { scratchFolder } from './support/synth';

/** The generated pages hold declarations and fragments, which other tests check. */
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => !/^(api|rules)/.test(name))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

const project = scratchFolder();
mkdirSync(join(project, 'node_modules'));
symlinkSync(ROOT, join(project, 'node_modules/flinkplan'));
for (const name of ['cdk8s', 'cdk8s-plus-27', 'constructs', '@types'])
  symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name));

const examples = PAGES.flatMap((page) =>
  [...textOf(page).matchAll(/```ts\n([^]*?)```\n(?:\n```text\n(error[^]*?)```)?/g)].map(
    ([, source, finding], index) => {
      const cwd = join(project, `${page}-${index}`);
      mkdirSync(cwd, { recursive: true });
      writeFileSync(join(cwd, 'main.ts'), source);
      return { name: `${page}, example ${index + 1}`, cwd, finding };
    },
  ),
);
const tool = (name, args, options) =>
  spawnSync(join(ROOT, 'node_modules/.bin', name), args, { encoding: 'utf8', ...options });

test('the examples compile', () => {
  const options = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'node16',
    '--target',
    'es2022',
    '--types',
    'node',
  ];
  expect(tool('tsc', [...options, ...examples.map(({ cwd }) => join(cwd, 'main.ts'))], { cwd: project })).toMatchObject(
    { status: 0, stdout: '' },
  );
});

test.each(examples)('$name runs as the page says', ({ cwd, finding }) => {
  const { status, stderr } = tool('tsx', ['main.ts'], { cwd, env: { ...process.env, FORCE_COLOR: '0' } });
  expect({ status, stderr: oneLine(stderr) }).toEqual({
    status: finding ? 1 : 0,
    stderr: expect.stringContaining(oneLine(finding ?? '')),
  });
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
