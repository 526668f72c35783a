import type { FilesPlan } from '../../model/plan';

/** A step that makes plans. If it throws for bad input, that is reported for `file`, and the other steps still run. */
export interface PlanningTask {
  readonly file: string;
  run(): FilesPlan[] | Promise<FilesPlan[]>;
}
