/** What Prometheus must be told about a deployment. */
export interface Monitoring {
  readonly alertRules?: AlertRules;
  /** Drops the series and labels that this version of Flink cannot leave out itself. */
  readonly metricRelabelings: readonly Relabeling[];
}

export interface AlertRules {
  /** Whether the rules are a PrometheusRule among the manifests, or a plain rule file. */
  readonly format: 'prometheusRule' | 'file';
  /** The user's own labels, by which the Prometheus operator selects the PrometheusRule. */
  readonly labels?: Readonly<Record<string, string>>;
  /** The rule groups, with the field names of a Prometheus rule file. */
  readonly groups: readonly object[];
}

/** One entry of Prometheus's `relabel_configs` or `metric_relabel_configs`, with Prometheus's own field names. */
export interface Relabeling {
  readonly action?: string;
  readonly source_labels?: readonly string[];
  readonly regex?: string;
  readonly target_label?: string;
  readonly replacement?: string;
  readonly modulus?: number;
}

export const NO_MONITORING: Monitoring = { metricRelabelings: [] };

/** The paths, within a deployment's output folder, of the files for a Prometheus that has no operator. */
export const PROMETHEUS_FILES = {
  rules: 'prometheus/rules.yml',
  relabelings: 'prometheus/metric-relabel-configs.yml',
} as const;

/** The Prometheus label by which alert rules find the series of one deployment. */
export const CLUSTER_LABEL = 'flink_cluster';

/**
 * The pod annotation that holds the value of the cluster label. Prometheus copies the value into the label for Flink
 * versions that have no option for adding the label.
 */
export const CLUSTER_ANNOTATION = 'flinkplan/cluster';

/**
 * Returns the value of the cluster label: the cluster id with each special character replaced by `_`. Flink makes the
 * same replacement, and the alert rules must match the result.
 */
export function toClusterLabelValue(clusterId: string): string {
  return clusterId.replace(/\W/g, '_');
}
