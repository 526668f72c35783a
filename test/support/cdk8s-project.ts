import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flinkplan, ROOT } from './cli';
import { filesIn, scratchFolder } from './synth';

/** A user's folder with `cdk8s.yaml` and this source as `main.js`. */
export function cdk8sProject(source, output = 'out') {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/flinkplan'));
  symlinkSync(join(ROOT, 'node_modules/cdk8s'), join(cwd, 'node_modules/cdk8s'));
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  write('cdk8s.yaml', `app: node main.js\noutput: ${output}\n`);
  write('main.js', source);
  return {
    cwd,
    write,
    out: () => filesIn(join(cwd, 'out')),
    synth: (...args) => flinkplan(['synth', ...args], { cwd }),
  };
}
