import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../cache';
import { inTurn, run } from '../run';

const MODULE = join(__dirname, 'control-plane');

/** The program whose first argument is `kube-apiserver`, `kube-controller-manager` or `kubectl`. */
export async function controlPlaneBinary(): Promise<string> {
  const hash = createHash('sha256');
  for (const file of ['go.mod', 'main.go']) hash.update(readFileSync(join(MODULE, file)));

  const folder = await cached(`kubernetes/${hash.digest('hex').slice(0, 16)}`, async (draft) => {
    // Even without optimisation the build takes minutes.
    const flags = ['-buildvcs=false', '-gcflags=all=-N -l', '-ldflags=-s -w'];
    await run(inTurn(['nice', 'go', 'build', ...flags, '-o', join(draft, 'control-plane'), '.']), {
      cwd: MODULE,
      env: { CGO_ENABLED: '0' },
      timeoutSeconds: 3600,
    });
  });
  return join(folder, 'control-plane');
}
