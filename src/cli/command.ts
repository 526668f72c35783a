import { parseArgs, type ParseArgsConfig } from 'node:util';
import { FlinkplanError } from '../flink/error';
import { suggestSpelling } from '../flink/suggest';

/** The exit code is 0 if there is no error, 1 if errors were found, and 2 for a wrong call or unreadable input. */
export type ExitCode = 0 | 1 | 2;

/**
 * The exports of each command's file. If `run` throws a `FlinkplanError`, flinkplan prints the message and exits with
 * code 2.
 */
export interface Command {
  readonly usage: string;
  run(args: readonly string[]): ExitCode | Promise<ExitCode>;
}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

export function parseArguments<const Given extends Options>(args: readonly string[], options: Given): Parsed<Given> {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    const [sentence = ''] = (error as Error).message.split(/\.\s|\n/);
    const [, unknown] = /^Unknown option '-+(.*)'/.exec(sentence) ?? [];
    const meant = unknown === undefined ? undefined : suggestSpelling(unknown, Object.keys(options));
    throw new FlinkplanError(
      `${sentence.replace(/^\w/, (first) => first.toLowerCase())}; ${meant ? `did you mean --${meant}?` : 'see --help'}`,
    );
  }
}

/** Validates an option that has a fixed set of values. If the option is not given, the first choice is the default. */
export function parseChoice<const Choice extends string>(
  option: string,
  value: string | undefined,
  choices: readonly [Choice, ...Choice[]],
): Choice {
  const choice = value === undefined ? choices[0] : choices.find((each) => each === value);
  if (choice) return choice;
  throw new FlinkplanError(`--${option} cannot be ${JSON.stringify(value)}; choose one of ${choices.join(', ')}`);
}

export function readFlinkplanVersion(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would make tsc copy package.json into `dist/`.
  return (require('../../package.json') as { version: string }).version;
}
