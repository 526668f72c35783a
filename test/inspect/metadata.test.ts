import fc from 'fast-check';
import { MalformedMetadataError } from '../../src/inspect/byte-reader';
import { parseMetadata } from '../../src/inspect/metadata';
import { RECORDED_SNAPSHOTS, recordedMetadata } from '../support/diff';

const parse = (bytes) => parseMetadata(bytes).snapshot;
const byId = (operators) => [...operators].sort((a, b) => a.id.localeCompare(b.id));

test('the recorded snapshots cover formats 2 to 6', () => {
  const formats = RECORDED_SNAPSHOTS.map(({ id }) => recordedMetadata(id).readInt32BE(4));
  expect([...new Set(formats)].sort()).toEqual([2, 3, 4, 5, 6]);
});

describe.each(RECORDED_SNAPSHOTS.map((recorded) => [recorded.id, recorded]))('%s', (id, recorded) => {
  const bytes = recordedMetadata(id);

  test("has the operators and sizes that Flink's loader reads", () => {
    const { checkpointId, operators } = parse(bytes);
    expect({ checkpointId, operators: byId(operators) }).toMatchObject({
      checkpointId: recorded.loaded.checkpointId,
      operators: byId(recorded.loaded.operators),
    });
  });

  test('has the kind and the backend that it was taken with', () => {
    const { format, kind, keyedState } = parse(bytes);
    const kindTaken = recorded.take === 'checkpoint' ? 'checkpoint' : `${recorded.take} savepoint`;
    expect(format >= 4 ? [kindTaken] : [kindTaken, undefined]).toContain(kind);

    const backend = recorded.settings['state.backend.type'] ?? recorded.settings['state.backend'] ?? 'hashmap';
    const ownLayout = backend === 'hashmap' ? 'heap' : 'sst';
    if (format === 2) expect(keyedState).toBe('heapOrRocksDb');
    else if (recorded.take === 'canonical') expect(keyedState).toBe('canonical');
    // The changelog backend has written no snapshot of the backend under it this early in the job.
    else if (id.includes('changelog')) expect([ownLayout, undefined]).toContain(keyedState);
    else expect(format === 3 ? [ownLayout, 'heapOrRocksDb'] : [ownLayout]).toContain(keyedState);
  });

  test('is not said to use Kryo unless it does, nor to be free of it if it does', () => {
    const answers = parse(bytes).operators.map(({ usesKryo }) => usesKryo);
    if (recorded.code?.usesKryo) expect(answers.every((answer) => answer === false)).toBe(false);
    else expect(answers).not.toContain(true);
  });

  test('is refused if it is cut short', () => {
    const step = Math.ceil(bytes.length / 60);
    for (let length = bytes.length - 1; length >= 0; length -= step) {
      expect(() => parse(bytes.subarray(0, length))).toThrow(MalformedMetadataError);
    }
  });
});

test('a damaged file is read or refused, and never crashes the reader', () => {
  const files = RECORDED_SNAPSHOTS.map(({ id }) => recordedMetadata(id));
  const damage = fc.record({ at: fc.nat(), byte: fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255)) });
  let refused = 0;
  fc.assert(
    fc.property(fc.constantFrom(...files), fc.array(damage, { minLength: 1, maxLength: 6 }), (file, damages) => {
      const bytes = Buffer.from(file);
      // Most of a file is state, which the reader skips. The structure is densest at its start.
      for (const { at, byte } of damages)
        bytes[at % (at % 2 === 0 ? bytes.length : Math.min(bytes.length, 300))] = byte;
      try {
        parse(bytes);
      } catch (error) {
        if (!(error instanceof MalformedMetadataError)) throw error;
        refused += 1;
      }
    }),
    { seed: 1, numRuns: 20_000 },
  );
  expect(refused).toBeGreaterThan(1000);
});
