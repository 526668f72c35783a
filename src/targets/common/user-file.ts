import { readFileSync, statSync } from 'node:fs';
import { FlinkplanError } from '../../flink/error';
import { decodeText } from '../../flink/text-encoding';
import { MIB } from '../../flink/units';

const MAX_FILE_BYTES = 4 * MIB;

/** Reads the text of a file that a prop names. */
export function readUserFile(path: string, prop: string): string {
  const unusable = (why: string): FlinkplanError => new FlinkplanError(`${prop} names ${path}, which ${why}`);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw unusable('does not exist; a relative path starts where cdk8s.yaml is');
    if (!stats.isFile()) throw unusable('is not a file');
    if (stats.size > MAX_FILE_BYTES) throw unusable(`is larger than ${MAX_FILE_BYTES / MIB} MiB`);
    return decodeText(readFileSync(path));
  } catch (error) {
    if (error instanceof FlinkplanError) throw error;
    throw unusable(`cannot be read: ${(error as NodeJS.ErrnoException).code ?? String(error)}`);
  }
}
