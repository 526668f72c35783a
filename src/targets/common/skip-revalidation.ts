import { ApiObject, Chart, DependencyGraph, type App } from 'cdk8s';

/**
 * Runs `synth` while each chart's `toJson` is replaced by one that does not validate.
 *
 * `App.synth` validates the app and resolves its dependencies once. It then calls `toJson` on each chart, which does
 * both again for the whole app, so the time grows with the square of the number of charts. cdk8s has no public way to
 * switch that off. A test runs this patch against the oldest and the newest supported cdk8s.
 */
export function runSynthWithoutRevalidation(app: App, synth: () => void): void {
  // A chart that overrides `toJson` is left alone.
  const charts = app.node
    .findAll()
    .filter((each): each is Chart => Chart.isChart(each) && each.toJson === Chart.prototype.toJson);
  for (const chart of charts) chart.toJson = () => renderManifests(chart);
  try {
    synth();
  } finally {
    for (const chart of charts) Reflect.deleteProperty(chart, 'toJson');
  }
}

function renderManifests(chart: Chart): unknown[] {
  const objects = new DependencyGraph(chart.node).topology().filter((each) => ApiObject.isApiObject(each));
  // An object in a nested chart belongs to that chart alone.
  return objects.filter((object) => object.chart === chart).map((object): unknown => object.toJson());
}
