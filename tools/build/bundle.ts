import { copyFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build, type Plugin } from 'esbuild';

const ROOT = join(__dirname, '..', '..');
const ENTRY_POINTS = ['index', 'sizing/index', 'cli/main', 'flink/error'];

/** The entry points share these: the catalogue for its size, the error class so that `instanceof` holds across them. */
const SHARED = [
  { imported: /(^\.|flink)\/error$/, file: 'flink/error.js' },
  { imported: /\/catalogue\.json$/, file: 'flink/catalogue.json' },
];

export async function bundle(): Promise<void> {
  for (const entry of ENTRY_POINTS) {
    await build({
      absWorkingDir: ROOT,
      entryPoints: [`./src/${entry}.ts`],
      outfile: `dist/${entry}.js`,
      bundle: true,
      packages: 'external',
      platform: 'node',
      target: 'node20',
      plugins: [sharedFrom(posix.dirname(entry))],
    });
  }
  copyFileSync(join(ROOT, 'src/flink/catalogue.json'), join(ROOT, 'dist/flink/catalogue.json'));
}

function sharedFrom(folder: string): Plugin {
  return {
    name: 'shared',
    setup(plugin) {
      for (const { imported, file } of SHARED) {
        plugin.onResolve({ filter: imported }, () => ({ path: `./${posix.relative(folder, file)}`, external: true }));
      }
    },
  };
}
