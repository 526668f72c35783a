import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

/** Runs the built command line, as a user would. `npm test` builds first. */
export function flinkplan(args, options = {}) {
  const env = { ...process.env, FORCE_COLOR: undefined, ...options.env };
  return spawnSync(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
    env,
  });
}
