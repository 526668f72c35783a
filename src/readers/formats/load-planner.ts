import type * as Planner from './manifest-planner';

/** Loads the code that plans YAML and JSON. A check of one conf file starts faster without it. */
export function loadManifestPlanner(): typeof Planner.ManifestPlanner {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would load it in every run.
  return (require('./manifest-planner') as typeof Planner).ManifestPlanner;
}
