import { findingsOfFiles } from '../checks/assumed-version';
import type { Finding } from '../checks/common/rule';
import { hasErrors } from '../checks/engine';
import { reviewFiles } from '../checks/file-review';
import { FlinkplanError } from '../flink/error';
import { parseVersion } from '../flink/version';
import { readPaths, type ReadOptions } from '../readers/read';
import { fileFindingsText } from '../report/file-findings-text';
import { toSarif } from '../report/sarif';
import { styleForStream } from '../report/style';
import { flinkplanVersion, parseArguments, parseChoice, type ExitCode } from './command';
import { warn } from './warn';

export const usage = `Usage: flinkplan check PATH... [--flink-version V] [--format text|json|sarif]

Checks conf files, Kubernetes and Compose YAML, log4j files and submit scripts, and runs none of them.
A PATH is a file, a folder, or - for the standard input. Files that are not about Flink are passed over.

  --flink-version V  such as 1.20; without it, what each file says, else an assumed version
  --format FORMAT    text (the default), json or sarif

A comment can suppress a rule in its file:  # flinkplan: suppress RULE REASON
or only for one key:                        # flinkplan: suppress RULE[KEY] REASON
`;

const MAX_NAMED_FILES = 3;

export async function run(args: readonly string[]): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    'flink-version': { type: 'string' },
    format: { type: 'string' },
  });
  const format = parseChoice('format', values.format, ['text', 'json', 'sarif']);
  const version = values['flink-version'] === undefined ? undefined : parseVersion(values['flink-version']);
  if (positionals.length === 0)
    throw new FlinkplanError(
      'give a file, a folder, or - for the standard input; "flinkplan check ." checks this folder',
    );

  const found: Finding[] = [];
  const progress = process.stderr.isTTY ? progressLine() : undefined;
  const { files, checked, passedOver, failures } = await readPaths(positionals, {
    version,
    onProgress: progress?.show,
    onPlan: (plan) => {
      for (const finding of findingsOfFiles(plan)) found.push(finding);
    },
  }).finally(progress?.clear);
  const review = reviewFiles(
    found,
    checked.flatMap((file) => files.get(file)?.suppressions ?? []),
  );

  if (format === 'text') {
    const readText = (file: string): string => files.get(file)?.text ?? '';
    process.stdout.write(fileFindingsText(review, readText, checked.length, styleForStream(process.stdout)));
  } else {
    const report = format === 'json' ? { findings: review.findings } : toSarif(review, failures, flinkplanVersion());
    process.stdout.write(`${JSON.stringify(report, undefined, 2)}\n`);
  }
  if (passedOver.length > 0) warn(describePassedOver(passedOver));
  for (const failure of failures) warn(failure);
  if (failures.length > 0) return 2;
  return hasErrors(review.findings) ? 1 : 0;
}

function describePassedOver(files: readonly string[]): string {
  const more = files.length > MAX_NAMED_FILES ? ` and ${files.length - MAX_NAMED_FILES} more` : '';
  return `passed over ${files.slice(0, MAX_NAMED_FILES).join(', ')}${more}: empty, or with no Flink settings or calls`;
}

/** Shows progress on one line of the terminal. It appears only after 200 ms, so a short run shows nothing. */
function progressLine(): { show: ReadOptions['onProgress']; clear: () => void } {
  const interval = 200;
  const erase = '\r\u001b[K';
  let last = Date.now();
  let isShown = false;
  return {
    show: (stage, done, total) => {
      if (Date.now() - last < interval) return;
      last = Date.now();
      isShown = true;
      process.stderr.write(`${erase}${stage} ${done} of ${total}`);
    },
    clear: () => {
      if (isShown) process.stderr.write(erase);
    },
  };
}
