import { join } from 'node:path';
import { folderWith } from '../support/check';
import { flinkplan } from '../support/cli';
import { recordedMetadata } from '../support/diff';

const metadata = recordedMetadata('2.3.0-rocksdb-native');

test('it shows the same for a folder, its _metadata and the standard input', () => {
  const folder = folderWith({ _metadata: metadata });
  const { status, stdout } = flinkplan(['inspect', folder]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/native savepoint[^]*rocksdb[^]* 128 /i);
  expect(flinkplan(['inspect', join(folder, '_metadata')]).stdout).toBe(stdout);
  expect(flinkplan(['inspect', `file://${folder}`]).stdout).toBe(stdout);
  expect(flinkplan(['inspect', '-'], { input: metadata }).stdout).toBe(stdout);
});

test('it names the state files that a copied folder lacks', () => {
  const folder = folderWith({ _metadata: recordedMetadata('1.20.5-rocksdb-canonical'), other: 'state' });
  expect(JSON.parse(flinkplan(['inspect', folder, '--format', 'json']).stdout).missingFiles).toHaveLength(2);
});

test('a state file that is cut short counts as missing', () => {
  const files = { _metadata: recordedMetadata('1.20.5-rocksdb-canonical'), other: 'state' };
  const missingIn = (more) =>
    JSON.parse(flinkplan(['inspect', folderWith({ ...files, ...more }), '--format', 'json']).stdout).missingFiles;
  const [first, second] = missingIn({});
  expect(missingIn({ [first]: Buffer.alloc(1e6), [second]: 'short' })).toEqual([second]);
});

test.each([
  ['an empty file', { _metadata: '' }, /is empty/],
  ['a foreign file', { _metadata: 'a: 1\n' }, /is not the _metadata file/],
  ['a truncated file', { _metadata: metadata.subarray(0, 200) }, /cut short/],
  ['a newer format', { _metadata: Buffer.from('4960672d00000063', 'hex') }, /has format 99/],
  [
    "a job's folder of checkpoints",
    { 'chk-9/_metadata': metadata, 'chk-10/_metadata': metadata },
    /such as \S+chk-10 or/,
  ],
])('%s gets one line that says what is wrong', (_, files, message) => {
  const { status, stdout, stderr } = flinkplan(['inspect', folderWith(files)]);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(stderr.trimEnd()).not.toContain('\n');
});

test('a remote path is refused, with the way to read it', () => {
  expect(flinkplan(['inspect', 's3://streams/savepoint-1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('copy its _metadata file here'),
  });
});
