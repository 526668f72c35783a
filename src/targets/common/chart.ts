import { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { stopAppAtConstruct } from './stop-app';

/**
 * Returns the nearest chart above a construct, and stops the app if there is none. cdk8s cannot create a Kubernetes
 * object outside a chart.
 */
export function requireChart(construct: IConstruct): Chart {
  const { scopes, id } = construct.node;
  const chart = scopes.findLast((scope) => Chart.isChart(scope));
  return (
    chart ?? stopAppAtConstruct(construct, `manifests belong to a chart; give new Chart(app, '${id}') as the scope`)
  );
}
