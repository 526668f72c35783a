import type { FilesPlan } from '../../model/plan';

/**
 * A step that makes plans. If the step throws because of bad input, the error is reported for `file`, and the other
 * steps still run.
 */
export interface PlanningTask {
  readonly file: string;
  run(): FilesPlan[] | Promise<FilesPlan[]>;
}
