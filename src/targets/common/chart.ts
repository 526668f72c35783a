import { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { stopAppAt } from './stop-app';

/** The nearest chart above a construct. Without one, cdk8s cannot create any Kubernetes object. */
export function requireChart(construct: IConstruct): Chart {
  const { scopes, id } = construct.node;
  const chart = scopes.findLast((scope) => Chart.isChart(scope));
  return chart ?? stopAppAt(construct, `manifests belong to a chart; give new Chart(app, '${id}') as the scope`);
}
