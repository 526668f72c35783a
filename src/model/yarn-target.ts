import { GIB } from '../flink/units';
import type { YarnMode } from '../props/yarn';
import type { Allocation } from '../sizing/yarn-container';
import type { LibChanges } from './lib-changes';

/** A deployment that a script on an edge node submits to YARN. */
export interface YarnTarget {
  readonly kind: 'yarn';
  readonly mode: YarnMode;
  /** Whether the script returns as soon as it has submitted, instead of waiting for the end. */
  readonly detached: boolean;
  readonly name?: string;
  readonly queue?: string;
  readonly nodeLabel?: string;
  /**
   * The files to ship with a command-line flag, which is the only way up to Flink 1.9. For later versions this list is
   * empty, and the files are named in `config`.
   */
  readonly shipFileFlags: readonly string[];
  /** The files that the script looks for before it submits. */
  readonly requiredFiles: readonly RequiredFile[];
  readonly libChanges: LibChanges;
}

export interface RequiredFile {
  /** What the script calls the file if it is missing, such as `keytab`. */
  readonly description: string;
  readonly path: string;
}

/** What a YARN cluster allows. Sizes are in bytes. A limit that is absent is not checked. */
export interface YarnLimits extends Allocation {
  /** Whether the user said how the cluster rounds containers. If not, Hadoop's defaults are assumed. */
  readonly isRoundingKnown: boolean;
  readonly maximumVcores?: number;
  readonly maximumAttempts?: number;
  readonly nodeMemory?: number;
  readonly nodeVcores?: number;
  readonly queueMemory?: number;
  readonly queueVcores?: number;
}

export const DEFAULT_YARN_LIMITS: YarnLimits = {
  isRoundingKnown: false,
  scheduler: 'capacity',
  minimum: GIB,
  increment: GIB,
};
