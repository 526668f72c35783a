import { sizeDeployment } from '../../src/model/size-deployment';
import { readPaths } from '../../src/readers/read';
import { reviewApp } from '../../src/targets/common/registry';
import { synthApp } from './synth';

/** An empty map of annotations means the same as none. */
const withoutEmptyAnnotations = (name, value) =>
  name === 'annotations' && value && Object.keys(value).length === 0 ? undefined : value;

/** A plan as plain JSON. Ports and PodMonitors are sorted, because their order has no meaning. */
function comparable(plan) {
  const sorted = (items) => items?.toSorted((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
  const target = { ...plan.target, podMonitors: sorted(plan.target.podMonitors) };
  return JSON.parse(
    JSON.stringify({ ...plan, provenance: undefined, target, ports: sorted(plan.ports) }, withoutEmptyAnnotations),
  );
}

/**
 * Synthesizes an app, and reads its output folder. `built` has each deployment without its assumptions, which no output
 * carries. `read` has each deployment that the files start.
 */
export async function roundTrip(build) {
  let app;
  const { outdir } = synthApp((given) => build((app = given)));
  const read = [];
  const { failures } = await readPaths([outdir], { onPlan: (plan) => read.push(plan) });
  return {
    failures,
    built: reviewApp(app).outputs.map(({ plan }) => comparable(sizeDeployment({ ...plan, assumptions: {} }))),
    read: read.filter(({ target }) => target).map(comparable),
  };
}
