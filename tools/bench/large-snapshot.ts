import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const RECORDED_CHECKPOINT = join(__dirname, '../../test/recorded/snapshots/1.20.5-hashmap-checkpoint.gz');
/** The number of operators follows the magic number, the format, the checkpoint id and the number of master states. */
const OPERATOR_COUNT_OFFSET = 20;
const JAVA_OBJECT_START = Buffer.from('aced0005', 'hex');

/** Writes a `_metadata` of about this size into the folder, by repeating the operators of a real checkpoint. */
export function writeLargeSnapshot(folder: string, bytes: number): string {
  const real = gunzipSync(readFileSync(RECORDED_CHECKPOINT));
  const propertiesOffset = real.lastIndexOf(JAVA_OBJECT_START);
  const header = Buffer.from(real.subarray(0, OPERATOR_COUNT_OFFSET + 4));
  const operators = real.subarray(header.length, propertiesOffset);
  const copies = Math.ceil(bytes / operators.length);
  header.writeInt32BE(header.readInt32BE(OPERATOR_COUNT_OFFSET) * copies, OPERATOR_COUNT_OFFSET);

  mkdirSync(folder, { recursive: true });
  const parts = [header, ...Array<Buffer>(copies).fill(operators), real.subarray(propertiesOffset)];
  writeFileSync(join(folder, '_metadata'), Buffer.concat(parts));
  return folder;
}
