// `inspect` and `diff` against snapshots that real Flink takes now, and against what it then does with them.
import { loadSnapshot } from '../../src/inspect/load-snapshot';
import { restoreSnapshots, takeSnapshots } from '../../tools/restore/harness';
import { Sandbox } from '../../tools/testbed/sandbox';
import { flinkVersions } from '../../tools/testbed/versions';
import { confFiles, diff } from '../support/diff';

const byId = (operators) => operators.toSorted((a, b) => a.id.localeCompare(b.id));

describe.each(flinkVersions('1.14', '1.20', '2.3'))('Flink %s', (release) => {
  let sandbox;
  let snapshots;
  beforeAll(async () => {
    sandbox = await Sandbox.open();
    snapshots = await takeSnapshots(sandbox, release);
  });
  afterAll(() => sandbox.close());

  test("inspect reads each kind of snapshot as Flink's loader does, and sees Kryo in its files", () => {
    for (const { name, folder, loaded, code } of snapshots) {
      const { checkpointId, operators, missingFiles = [] } = loadSnapshot(folder);
      const usesKryo = operators.some((operator) => operator.usesKryo);
      expect({ name, checkpointId, operators: byId(operators), usesKryo, missingFiles }).toMatchObject({
        name,
        checkpointId: loaded.checkpointId,
        operators: byId(loaded.operators),
        usesKryo: code?.usesKryo ?? false,
        missingFiles: [],
      });
    }
  });

  test('diff has an error for exactly the restores that fail', async () => {
    const restores = await restoreSnapshots(sandbox, release, snapshots);
    expect(new Set(restores.map(({ outcome }) => outcome))).toEqual(new Set(['restores', 'fails']));
    for (const { snapshot, settings, outcome } of restores) {
      const before = confFiles(release, snapshot.settings);
      const { faults } = await diff(before, confFiles(release, settings), { snapshot: loadSnapshot(snapshot.folder) });
      const predicted = faults.some((fault) => fault.startsWith('error')) ? 'fails' : 'restores';
      expect([snapshot.name, settings, predicted]).toEqual([snapshot.name, settings, outcome]);
    }
  });
});
