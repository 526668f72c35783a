import type { Layout } from '../concerns/job';

/** Series that Flink 1.20 was seen to export for each of these. Connectors and the job's own metrics come on top. */
const SERIES = { jobManager: 60, taskManager: 40, task: 68, operator: 13 } as const;
/** A topology does not tell how many operators are chained in a vertex. */
const OPERATORS_PER_VERTEX = 2;

/** Roughly how many series a job makes, before any filter. */
export function seriesOf({ job, taskManagers }: Layout): number | undefined {
  if (!job?.topology) return undefined;
  const subtasks = job.topology.vertices.reduce((sum, { parallelism = job.parallelism }) => sum + parallelism, 0);
  const perSubtask = SERIES.task + OPERATORS_PER_VERTEX * SERIES.operator;
  return Number((SERIES.jobManager + taskManagers * SERIES.taskManager + subtasks * perSubtask).toPrecision(2));
}
