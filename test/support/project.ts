import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli';
import { scratchFolder } from './synth';

/** A scratch folder in which the built package and its peers are installed, as in a user's project. */
export function userProject() {
  const project = scratchFolder();
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/flinkplan'));
  for (const name of ['cdk8s', 'cdk8s-plus-27', 'constructs', '@types'])
    symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name));
  return project;
}

/** Runs one of this repository's own tools, such as `tsx`. */
export function runTool(name, args, options) {
  return spawnSync(join(ROOT, 'node_modules/.bin', name), args, { encoding: 'utf8', ...options });
}

/** Type-checks files strictly against the published declarations. */
export function compile(project, files) {
  const options = '--noEmit --strict --skipLibCheck --module node16 --target es2022 --types node'.split(' ');
  return runTool('tsc', [...options, ...files], { cwd: project });
}
