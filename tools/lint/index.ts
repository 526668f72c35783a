// The part of `npm run lint` that ESLint cannot do, because it sees only one file at a time.
import { join } from 'node:path';
import { findFolderCycles } from './folder-cycles';

for (const cycle of findFolderCycles(join(__dirname, '..', '..', 'src'))) {
  console.error(`These folders of src/ import each other. Move what they share into a folder of its own:\n${cycle}\n`);
  process.exitCode = 1;
}
