import { parseArgs, type ParseArgsConfig } from 'node:util';
import { FlinkplanError } from '../flink/error';
import { likelyMeant } from '../flink/suggest';

/** 0: no error. 1: errors found. 2: a wrong call, or input that cannot be read. */
export type ExitCode = 0 | 1 | 2;

/** What each command's file exports. A `FlinkplanError` from `run` is printed, and exits 2. */
export interface Command {
  readonly usage: string;
  run(args: readonly string[]): ExitCode | Promise<ExitCode>;
}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

export function parseCall<const Given extends Options>(args: readonly string[], options: Given): Parsed<Given> {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    const [sentence = ''] = (error as Error).message.split(/\.\s|\n/);
    const [, unknown] = /^Unknown option '-+(.*)'/.exec(sentence) ?? [];
    const meant = unknown === undefined ? undefined : likelyMeant(unknown, Object.keys(options));
    throw new FlinkplanError(
      `${sentence.replace(/^\w/, (first) => first.toLowerCase())}; ${meant ? `did you mean --${meant}?` : 'see --help'}`,
    );
  }
}
