import type { Layout } from '../../model/layout';
import type { Topology } from '../../sizing/network/topology';

/**
 * The measured number of series that Flink 1.20 exports for each process, task and operator. The metrics of connectors
 * and of the job's own code are not included.
 */
const SERIES_PER = { jobManager: 60, taskManager: 40, task: 68, operator: 13 } as const;

/** A topology does not say how many operators are chained in a vertex, so this many are assumed. */
const OPERATORS_PER_VERTEX = 2;

/** Estimates how many Prometheus series a job makes before any filter, to two significant digits. */
export function estimateSeries({ vertices }: Topology, { jobNeeds, taskManagers }: Layout): number {
  const subtasks = vertices.reduce((sum, { parallelism = jobNeeds?.parallelism ?? 1 }) => sum + parallelism, 0);
  const perSubtask = SERIES_PER.task + OPERATORS_PER_VERTEX * SERIES_PER.operator;
  const series = SERIES_PER.jobManager + taskManagers * SERIES_PER.taskManager + subtasks * perSubtask;
  return Number(series.toPrecision(2));
}
