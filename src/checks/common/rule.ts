import type { ConfigChanges } from '../../flink/configuration';
import type { Place, Plan } from '../../plan/plan';

/**
 * - `error`: it will not start, or a setting that matters is certainly ignored.
 * - `warning`: it starts, and will probably hurt.
 * - `info`: advice.
 */
export type Severity = 'error' | 'warning' | 'info';

/** What a rule reports. The engine adds the rule's id, and looks up where `key` was set. */
export interface Problem extends Partial<Place> {
  readonly severity: Severity;
  /** What is wrong, with the actual numbers. */
  readonly message: string;
  /** What to do, in the user's terms. */
  readonly help: string;
  readonly key?: string;
  /** The prop at fault, where no key tells. */
  readonly prop?: string;
  /** Flink keys to set, or with `null` to remove, that clear this finding. */
  readonly fix?: ConfigChanges;
}

export interface Finding extends Problem {
  readonly rule: string;
  /** The path of the construct, for a finding at synth time. */
  readonly construct?: string;
  /** The other lines of the file that have the same fault. */
  readonly alsoAt?: readonly number[];
}

/** A test runs both sides of every example, and `flinkplan explain` and the rule page show them. */
export type Example = PropsExample | FileExample;

export interface PropsExample {
  readonly construct: 'FlinkStandalone' | 'FlinkNative' | 'FlinkOperatorDeployment' | 'FlinkYarn';
  readonly flinkVersion?: string;
  readonly bad: object;
  readonly good: object;
  /** The props of a second construct in the same app. */
  readonly beside?: object;
}

export interface FileExample {
  readonly file: string;
  readonly flinkVersion?: string;
  readonly bad: string;
  readonly good: string;
  /** If the good example has another name. */
  readonly goodFile?: string;
}

export interface Rule {
  /** Stable: users suppress by it. It names the fault, not the remedy. */
  readonly id: string;
  /** One sentence on what it finds. */
  readonly summary: string;
  /** Why that matters. */
  readonly why: string;
  readonly example: Example;
  /**
   * What its findings rest on, for files that do not tell everything. Without it, on the value of their key.
   * - `names`: on no value, so they hold where that is unknown.
   * - `absence`: on a key not being set, which it may be elsewhere.
   * - `memory`: on all memory settings together.
   */
  readonly dependsOn?: 'names' | 'absence' | 'memory';
  /** It may read values freely: one that is unreadable ends the check, as that is a finding of its own. */
  check?(plan: Plan): Iterable<Problem>;
  /** For faults that lie between the deployments of one app. */
  checkApp?(plans: readonly Plan[]): Iterable<readonly [Plan, Problem]>;
}
