import { readFileSync, statSync } from 'node:fs';
import { FlinkplanError } from '../flink/error';
import { decodeText } from '../flink/text-encoding';
import { MIB } from '../flink/units';

const LARGEST = 4 * MIB;

/** The text of a file that a prop names. */
export function readUserFile(path: string, prop: string): string {
  const fault = (why: string): FlinkplanError => new FlinkplanError(`${prop} names ${path}, which ${why}`);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw fault('does not exist; a relative path starts where cdk8s.yaml is');
  if (!stats.isFile()) throw fault('is not a file');
  if (stats.size > LARGEST) throw fault(`is larger than ${LARGEST / MIB} MiB`);
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw fault(`cannot be read: ${(error as NodeJS.ErrnoException).code ?? String(error)}`);
  }
}
