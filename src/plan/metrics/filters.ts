import type { MetricFilter } from '../../props/metrics';

/** A rule of Prometheus's `relabel_configs`, in the spelling of its own configuration. */
export interface Relabeling {
  readonly action?: string;
  readonly source_labels?: readonly string[];
  readonly regex?: string;
  readonly target_label?: string;
  readonly replacement?: string;
  readonly modulus?: number;
}

/** An item of a reporter's `filter.excludes`. */
export function toFlinkFilter({ scope, names }: MetricFilter): string {
  return names ? `${scope}:${names.join(',')}` : `${scope},${scope}.*`;
}

/** A regular expression for the names that the same metrics have in Prometheus. */
export function toPrometheusNamePattern({ scope, names = ['*'] }: MetricFilter): string {
  const pattern = (text: string): string => text.replace(/[^\w*]/g, '_').replaceAll('*', '.*');
  return `flink_${pattern(scope)}_(${names.map(pattern).join('|')})`;
}

/** Whether a filter takes out the metric of that scope and name. */
export function filterExcludes({ scope, names }: MetricFilter, metric: { scope: string; name: string }): boolean {
  const matches = (glob: string, text: string): boolean =>
    new RegExp(`^${glob.replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(text);
  return names
    ? matches(scope, metric.scope) && names.some((name) => matches(name, metric.name))
    : matches(scope, metric.scope) || matches(`${scope}.*`, metric.scope);
}

export function toDropRelabelings(filters: readonly MetricFilter[], labels: readonly string[]): Relabeling[] {
  return [
    ...filters.map((filter) => ({
      action: 'drop',
      source_labels: ['__name__'],
      regex: toPrometheusNamePattern(filter),
    })),
    ...(labels.length > 0 ? [{ action: 'labeldrop', regex: labels.join('|') }] : []),
  ];
}
