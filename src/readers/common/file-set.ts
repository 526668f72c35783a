import { FlinkplanError } from '../../flink/error';
import type { FlinkVersion } from '../../flink/version';

import { BACKUP_SUFFIX } from '../../model/backup-name';
import { readDirectives, type Directives } from './directives';
import type { Source } from './source';
import type { UncheckedFile } from './unchecked';
import type { StatedVersion } from './version';

/** A file that could not be read. */
export interface ReadFailure {
  readonly file: string;
  /** A message for the user that names the file, the cause and the fix. */
  readonly message: string;
}

/** What the files around the checked ones say about versions. */
export interface NearbyVersions {
  findFlinkVersion(file: string): StatedVersion | undefined;
  /** The operator's version as the settings file gives it, which is certain. */
  readonly statedOperatorVersion?: string;
  /** The operator's version as some chart or script names it, which may be that of another cluster. */
  findOperatorVersion(): string | undefined;
}

/**
 * Holds the files of one run that may concern Flink, together with their `# flinkplan:` comments. It also records the
 * files that could not be read.
 */
export class FileSet {
  readonly files = new Map<string, { readonly text: string } & Directives>();
  readonly failures: ReadFailure[] = [];
  /** The files of variables that a Compose service has taken in. They are judged as part of that service. */
  readonly usedEnvFiles = new Set<string>();

  private readonly reasonsByUncheckedFile = new Map<string, string>();

  constructor(
    readonly nearbyVersions: NearbyVersions,
    /** What the command line says. Its versions win over any in the files. See `ReadOptions`. */
    readonly given: {
      readonly version?: FlinkVersion;
      readonly operatorVersion?: string;
      readonly keepsRolesApart?: boolean;
    },
  ) {}

  /** Stores a file's text and its `# flinkplan:` comments, and returns `source` unchanged. */
  add(source: Source): Source {
    for (const written of source.renderedFrom ?? [source]) {
      this.files.set(written.file, { text: written.text, ...readDirectives(written) });
    }
    return source;
  }

  /** The version that the command line or a comment states for a whole file. */
  findStatedVersion(file: string): FlinkVersion | undefined {
    return this.given.version ?? this.files.get(file)?.version;
  }

  /** The version that is stated for a whole file; or else `own`, which its content tells; or else that of its neighbours. */
  findVersion(file: string, own?: StatedVersion): StatedVersion | undefined {
    return this.findStatedVersion(file) ?? own ?? this.nearbyVersions.findFlinkVersion(file);
  }

  /** Notes why a file, or a part of it, is not checked. The first reason for a file is kept. */
  recordUnchecked(file: string, reason: string): void {
    if (!this.reasonsByUncheckedFile.has(file)) this.reasonsByUncheckedFile.set(file, reason);
  }

  isUnchecked(file: string): boolean {
    return this.reasonsByUncheckedFile.has(file);
  }

  listUnchecked(): UncheckedFile[] {
    return [...this.reasonsByUncheckedFile].sort().map(([file, reason]) => ({ file, reason }));
  }

  /**
   * Records an error that bad input has caused, so that the other files can still be checked. Any other error is a bug,
   * and is thrown again.
   */
  recordFailure(file: string, error: unknown): void {
    if (!(error instanceof FlinkplanError)) throw error;
    // Nothing is deployed from a backup, so one that cannot be read is only named.
    if (!BACKUP_SUFFIX.test(file)) this.failures.push({ file, message: error.message });
    this.recordUnchecked(file, error.message);
  }
}
