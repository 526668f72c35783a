import { existsSync } from 'node:fs';
import { diffDeployments } from '../diff/diff';
import { FlinkplanError } from '../flink/error';
import { formatFindingsWithSummary } from '../report/findings-text';
import { styleForStream } from '../report/style';
import { formatCountWithNoun } from '../text/words';
import { parseArguments, type ExitCode } from './command';
import { diffFolders } from './project/drift';
import {
  readFolder,
  recoverFromInterruptedReplace,
  replaceFolder,
  requireOnlyGeneratedFiles,
} from './project/output-folder';
import { readCdk8sProjectSettings } from './project/settings';
import { withSynthesizedApp } from './project/synthesize';
import { warn } from './warn';

export const usage = `Usage: flinkplan synth [--check]

Runs the app of cdk8s.yaml, and replaces its output folder only if the app succeeds.
It also prints where the change would lose state, as "flinkplan diff" does, but does not fail for that.

  --check  write nothing; show how the folder differs from what the app makes, and exit 1 if it does
`;

export async function run(args: readonly string[]): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, { check: { type: 'boolean' } });
  if (positionals.length > 0) throw new FlinkplanError('synth takes no path; run it in the folder of cdk8s.yaml');
  const settings = readCdk8sProjectSettings();
  const { output, folder } = settings;

  const exitCode = await withSynthesizedApp<ExitCode>(settings, async ({ scratch, made }) => {
    if (!values.check) recoverFromInterruptedReplace(folder);
    const present = readFolder(folder);
    requireOnlyGeneratedFiles(output, present, made);
    const drift = diffFolders(output, present, made);
    if (values.check) {
      process.stdout.write(drift.join(''));
      process.stderr.write(
        drift.length > 0
          ? `${output} is out of date in ${formatCountWithNoun(drift.length, 'file')}: run flinkplan synth\n`
          : `${output} is up to date\n`,
      );
      return drift.length > 0 ? 1 : 0;
    }
    if (drift.length > 0) {
      if (existsSync(folder)) await printFindingsAboutChange(output, scratch);
      replaceFolder(folder, scratch);
    }
    process.stdout.write(`${output}: ${formatCountWithNoun(made.size, 'file')}, ${drift.length} changed\n`);
    return 0;
  });
  return exitCode ?? 1;
}

async function printFindingsAboutChange(output: string, scratch: string): Promise<void> {
  const { findings, failures } = await diffDeployments({ path: output }, { path: scratch, shownAs: output });
  const [failure] = failures;
  if (failure) warn(`the change was not checked for a loss of state: ${failure}`);
  if (findings.length === 0) return;
  process.stderr.write(
    `Before you apply this change to running deployments:\n\n${formatFindingsWithSummary(findings, styleForStream(process.stderr))}`,
  );
}
