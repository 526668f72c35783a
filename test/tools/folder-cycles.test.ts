import { findFolderCycles } from '../../tools/lint/folder-cycles';
import { folderWith } from '../support/check';

const importing = (path) => `import type { X } from '${path}';`;

test.each([
  ['two top folders', { 'a/x.ts': importing('../b/x'), 'b/y.ts': importing('../a/y') }],
  ['three folders', { 'a/x.ts': importing('../b/x'), 'b/x.ts': importing('../c/x'), 'c/x.ts': importing('../a/y') }],
  ['two deep folders', { 'a/b/c/x.ts': importing('../d/x'), 'a/b/d/e/y.ts': "require('../../c/y');" }],
  ['a folder and its subfolder', { 'a/x.ts': "export * from './b/x';", 'a/b/x.ts': importing('../y') }],
])('a cycle between %s is found', (_, files) => {
  const [cycle, ...others] = findFolderCycles(folderWith(files));
  expect(others).toEqual([]);
  for (const file of Object.keys(files)) expect(cycle).toContain(`${file} imports`);
});

test('imports in one direction, and within one folder, are no cycle', () => {
  const files = {
    'a/x.ts': importing('./b/x') + importing('./y'),
    'a/y.ts': importing('./x'),
    'a/b/x.ts': importing('../../c/x'),
  };
  expect(findFolderCycles(folderWith(files))).toEqual([]);
});
