// Writes down what real Flink did with snapshots, for `npm test` to replay: `npm run record:restores`.
// Nothing here asks flinkplan's own reader or rules.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { distributionOf } from '../testbed/flink-distribution';
import { Sandbox } from '../testbed/sandbox';
import { restoreSnapshots, takeSnapshots, type Restore, type TakenSnapshot } from './harness';

const RECORDED = join(__dirname, '../../test/recorded');
const RESTORING_RELEASES = ['1.14', '1.20', '2.3'].map(distributionOf);
/** These two only add their formats of `_metadata`, which are 2 and 5. */
const OTHER_RELEASES = ['1.9', '2.0'].map(distributionOf);

function snapshotId({ release, name }: TakenSnapshot): string {
  return `${release}-${name}`;
}

function writeLines(name: string, lines: readonly object[]): void {
  writeFileSync(join(RECORDED, name), lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
}

function write(snapshots: readonly TakenSnapshot[], restores: readonly Restore[]): void {
  const folder = join(RECORDED, 'snapshots');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const snapshot of snapshots) {
    writeFileSync(
      join(folder, `${snapshotId(snapshot)}.gz`),
      gzipSync(readFileSync(join(snapshot.folder, '_metadata'))),
    );
  }
  writeLines(
    'snapshots.jsonl',
    snapshots.map((snapshot) => {
      const { release, take, settings, code, loaded } = snapshot;
      return { id: snapshotId(snapshot), release, take, settings, code, loaded };
    }),
  );
  writeLines(
    'restores.jsonl',
    restores.map(({ snapshot, release, settings, outcome }) => ({
      snapshot: snapshotId(snapshot),
      release,
      settings,
      outcome,
    })),
  );
}

async function record(): Promise<void> {
  const sandbox = await Sandbox.open();
  try {
    const snapshots: TakenSnapshot[] = [];
    for (const release of RESTORING_RELEASES) snapshots.push(...(await takeSnapshots(sandbox, release)));
    const restores: Restore[] = [];
    for (const release of RESTORING_RELEASES) restores.push(...(await restoreSnapshots(sandbox, release, snapshots)));
    for (const release of OTHER_RELEASES) snapshots.push(...(await takeSnapshots(sandbox, release)));
    write(snapshots, restores);
    for (const { snapshot, release, settings, outcome, cause = '' } of restores) {
      console.log(snapshotId(snapshot), 'on', release, JSON.stringify(settings), outcome, cause.slice(0, 160));
    }
  } finally {
    await sandbox.close();
  }
}

void record();
