import type { Role } from '../../flink/memory-keys';
import type { Allocation } from '../../sizing/yarn-container';
import type { YarnMode } from '../../props/yarn';

export interface YarnPlan {
  readonly mode: YarnMode;
  readonly detached: boolean;
  readonly name: string;
  readonly queue?: string;
  readonly nodeLabel?: string;
  readonly shipFiles: readonly string[];
  readonly limits: YarnLimits;
  /** What Flink asks for, in bytes. A role's `container` is what YARN grants. */
  readonly requests: Readonly<Record<Role, number>>;
}

/** Sizes are bytes. */
export interface YarnLimits extends Allocation {
  /** Whether the user told us how the cluster rounds; if not, Hadoop's defaults are assumed. */
  readonly stated: boolean;
  readonly maximumVcores?: number;
  readonly maximumAttempts?: number;
  readonly nodeMemory?: number;
  readonly nodeVcores?: number;
  readonly queueMemory?: number;
  readonly queueVcores?: number;
}
