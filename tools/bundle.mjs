// Finding and loading a hundred small modules is most of a run of `check` or `memory`, so each becomes one file.
import { buildSync } from 'esbuild';

buildSync({
  entryPoints: ['dist/cli/check.js', 'dist/cli/memory.js'],
  outdir: 'dist/cli',
  allowOverwrite: true,
  bundle: true,
  platform: 'node',
  packages: 'external',
  // The error class must be the one that main.js knows, and JSON parses faster than the same data as code.
  external: ['./dist/flink/error.js', './dist/flink/catalogue.json', './package.json'],
  logLevel: 'warning',
});
