import { FlinkplanError } from '../../flink/error';
import type { FlinkVersion } from '../../flink/version';
import { readDirectives, type Directives } from './directives';
import type { Source } from './source';

/** A file that could not be read. */
export interface ReadFailure {
  readonly file: string;
  /** It names the file, the cause and the fix. */
  readonly message: string;
}

/** The files of one run that may concern Flink, with what their comments say, and those that could not be read. */
export class FileSet {
  readonly files = new Map<string, { readonly text: string } & Directives>();
  readonly failures: ReadFailure[] = [];

  /** `givenVersion` is the one from the command line, which wins over anything in the files. */
  constructor(readonly givenVersion?: FlinkVersion) {}

  /** Remembers a file's text and its comments, and returns the file. */
  add(source: Source): Source {
    this.files.set(source.file, { text: source.text, ...readDirectives(source) });
    return source;
  }

  /** The version that the command line or a comment states for a whole file. */
  findStatedVersion(file: string): FlinkVersion | undefined {
    return this.givenVersion ?? this.files.get(file)?.version;
  }

  /** Records bad input, so that the other files are still checked. Any other error is a bug, and is thrown again. */
  recordFailure(file: string, error: unknown): void {
    if (!(error instanceof FlinkplanError)) throw error;
    this.failures.push({ file, message: error.message });
  }
}
