import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FlinkplanError } from '../flink/error';
import { pluralize } from '../text/words';
import { parseArguments, type ExitCode } from './command';
import { diffFolders } from './project/drift';
import { readFolder, recoverFolder, replaceFolder, requireOnlyGeneratedFiles } from './project/output-folder';
import { runApp } from './project/run-app';
import { readSettings } from './project/settings';

export const usage = `Usage: flinkplan synth [--check]

Runs the app of cdk8s.yaml, and replaces its output folder only if the app succeeds.

  --check  write nothing; show how the folder differs from what the app makes, and exit 1 if it does
`;

export async function run(args: readonly string[]): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, { check: { type: 'boolean' } });
  if (positionals.length > 0) throw new FlinkplanError('synth takes no path; run it in the folder of cdk8s.yaml');
  const { app, output, folder } = readSettings();

  const scratch = mkdtempSync(join(tmpdir(), 'flinkplan-'));
  try {
    const { succeeded, advice } = await runApp(app, scratch);
    if (!succeeded) {
      process.stderr.write(
        `flinkplan: the app failed, and ${output} is as it was\n${advice ? `  fix: ${advice}\n` : ''}`,
      );
      return 1;
    }
    const made = readFolder(scratch);
    if (made.size === 0)
      throw new FlinkplanError(
        'the app wrote nothing: add a construct, call app.synth(), and give the app no outdir of its own',
      );

    if (!values.check) recoverFolder(folder);
    const present = readFolder(folder);
    requireOnlyGeneratedFiles(output, present, made);
    const drift = diffFolders(output, present, made);
    if (values.check) {
      process.stdout.write(drift.join(''));
      process.stderr.write(
        drift.length > 0
          ? `${output} is out of date in ${pluralize(drift.length, 'file')}: run flinkplan synth\n`
          : `${output} is up to date\n`,
      );
      return drift.length > 0 ? 1 : 0;
    }
    if (drift.length > 0) replaceFolder(folder, scratch);
    process.stdout.write(`${output}: ${pluralize(made.size, 'file')}, ${drift.length} changed\n`);
    return 0;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
