import type { PlanningTask } from '../common/planning-task';
import type { Manifest } from '../kubernetes/documents';
import type { ReadContext } from './format';
import type * as Planner from './manifest-planner';

/** Loads the code that plans YAML and JSON. A check of one conf file starts faster without it. */
export function loadManifestPlanner(): typeof Planner.ManifestPlanner {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would load it in every run.
  return (require('./manifest-planner') as typeof Planner).ManifestPlanner;
}

/** Lists the tasks for documents that were found inside files of another format. */
export function listTasksOfManifests(manifests: readonly Manifest[], context: ReadContext): PlanningTask[] {
  return manifests.length > 0 ? new (loadManifestPlanner())(manifests, [], context).listTasks() : [];
}
