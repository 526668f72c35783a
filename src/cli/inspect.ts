import { FlinkplanError } from '../flink/error';
import { loadSnapshot } from '../inspect/load-snapshot';
import { snapshotText } from '../report/snapshot-text';
import { styleForStream } from '../report/style';
import { parseArguments, parseChoice, type ExitCode } from './command';

export const usage = `Usage: flinkplan inspect PATH [--format text|json]

Shows what a savepoint or a checkpoint holds: its kind, its backend, and each operator's max parallelism and size.

  PATH             its folder, its _metadata file, or - for that file on the standard input
  --format FORMAT  text (the default) or json

Example: aws s3 cp s3://bucket/savepoint-1a2b3c/_metadata - | flinkplan inspect -
`;

export function run(args: readonly string[]): ExitCode {
  const { values, positionals } = parseArguments(args, { format: { type: 'string' } });
  const format = parseChoice('format', values.format, ['text', 'json']);
  const [path, extra] = positionals;
  if (path === undefined || extra !== undefined) {
    throw new FlinkplanError(
      'give one savepoint or checkpoint: its folder, its _metadata file, or - for the standard input',
    );
  }
  const snapshot = loadSnapshot(path);
  process.stdout.write(
    format === 'json'
      ? `${JSON.stringify(snapshot, undefined, 2)}\n`
      : snapshotText(snapshot, styleForStream(process.stdout)),
  );
  return 0;
}
