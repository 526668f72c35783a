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

/** A pod annotation with the value for that label. Prometheus copies it where Flink cannot add the label itself. */
export const CLUSTER_ANNOTATION = 'flinkplan/cluster';

/** Flink replaces special characters in a label's value with `_`, so the rules must match the replaced form. */
export function clusterLabelValue(clusterId: string): string {
  return clusterId.replace(/\W/g, '_');
}
