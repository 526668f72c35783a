import { parseMetadata } from '../../src/inspect/metadata';
import { confFiles, diff, RECORDED_RESTORES, RECORDED_SNAPSHOTS, recordedMetadata } from '../support/diff';

test('at least 60 restores are recorded, and at least 20 each that work and that do not', () => {
  const working = RECORDED_RESTORES.filter(({ outcome }) => outcome === 'restores').length;
  expect(RECORDED_RESTORES.length).toBeGreaterThanOrEqual(60);
  expect(Math.min(working, RECORDED_RESTORES.length - working)).toBeGreaterThanOrEqual(20);
});

describe.each(
  RECORDED_RESTORES.map((restore) => [
    `${restore.snapshot} on ${restore.release} with ${JSON.stringify(restore.settings)}: ${restore.outcome}`,
    restore,
  ]),
)('%s', (_, { snapshot: id, release, settings, outcome }) => {
  const taken = RECORDED_SNAPSHOTS.find((recorded) => recorded.id === id);
  const directory = { 'state.savepoints.dir': 's3://streams/savepoints' };
  const faultsOf = async (options) => {
    const before = confFiles(taken.release, { ...directory, ...taken.settings });
    const { failures, faults } = await diff(before, confFiles(release, { ...directory, ...settings }), options);
    expect(failures).toEqual([]);
    return faults;
  };
  const errorsIn = (faults) => faults.filter((fault) => fault.startsWith('error'));

  if (outcome === 'restores') {
    test('is no error from the settings alone', async () => {
      expect(errorsIn(await faultsOf({}))).toEqual([]);
    });

    test('is no error with the snapshot, and no warning unless a doubt remains', async () => {
      const faults = await faultsOf({ snapshot: parseMetadata(recordedMetadata(id)).snapshot });
      expect(errorsIn(faults)).toEqual([]);
      // `_metadata` does not show what the job's code sets, nor the serializers of state that lies in other files.
      const isInDoubt = taken.code?.maxParallelismInCode || (taken.code?.keys && taken.release !== release);
      if (!isInDoubt) expect(faults).toEqual([]);
    });
  } else {
    test('is reported from the settings alone', async () => {
      expect(await faultsOf({})).not.toEqual([]);
    });

    test('is reported with the snapshot, as an error unless Kryo is the cause', async () => {
      const faults = await faultsOf({ snapshot: parseMetadata(recordedMetadata(id)).snapshot });
      const isKryoOnFlink2 = taken.code?.usesKryo && taken.release.startsWith('1.') && release.startsWith('2.');
      if (isKryoOnFlink2) expect(faults).toEqual(['warning kryo-state-in-flink-2']);
      else expect(errorsIn(faults)).not.toEqual([]);
    });
  }
});
