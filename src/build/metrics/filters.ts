import type { Relabeling } from '../../model/monitoring';
import type { MetricFilter } from '../../props/metrics';

/** A Flink metric, by its logical scope and its name. */
export interface MetricId {
  readonly scope: string;
  readonly name: string;
}

/** Formats a filter as an item of a reporter's `filter.excludes` option. */
export function toFlinkFilter({ scope, names }: MetricFilter): string {
  return names ? `${scope}:${names.join(',')}` : `${scope},${scope}.*`;
}

/** Returns a regular expression for the names that the filtered metrics have in Prometheus. */
export function toPrometheusNamePattern({ scope, names = ['*'] }: MetricFilter): string {
  const toPattern = (glob: string): string => glob.replace(/[^\w*]/g, '_').replaceAll('*', '.*');
  return `flink_${toPattern(scope)}_(${names.map(toPattern).join('|')})`;
}

export function isExcludedByFilter({ scope, names }: MetricFilter, metric: MetricId): boolean {
  if (names) return matchesGlob(scope, metric.scope) && names.some((name) => matchesGlob(name, metric.name));
  return matchesGlob(scope, metric.scope) || matchesGlob(`${scope}.*`, metric.scope);
}

function matchesGlob(glob: string, text: string): boolean {
  return new RegExp(`^${glob.replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(text);
}

/** Returns the relabelings with which Prometheus drops these metrics and these labels. */
export function toDropRelabelings(filters: readonly MetricFilter[], labels: readonly string[]): Relabeling[] {
  const dropMetrics = filters.map((filter) => ({
    action: 'drop',
    source_labels: ['__name__'],
    regex: toPrometheusNamePattern(filter),
  }));
  const dropLabels = labels.length > 0 ? [{ action: 'labeldrop', regex: labels.join('|') }] : [];
  return [...dropMetrics, ...dropLabels];
}
