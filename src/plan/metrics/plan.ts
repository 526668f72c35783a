import type { Relabeling } from './filters';

/** What Prometheus needs to be told about a deployment. */
export interface MetricsPlan {
  readonly processesPerNode?: number;
  readonly scrapes: readonly Scrape[];
  /** What this Flink cannot leave out itself. */
  readonly dropped: readonly Relabeling[];
  readonly rules?: RulesPlan;
}

/** A Prometheus reporter, and how it is found. */
export interface Scrape {
  readonly discovery: 'annotations' | 'podMonitor' | 'none';
  /** The name in the port table, and the numbers. */
  readonly portName: string;
  readonly first: number;
  readonly last: number;
  readonly monitorLabels?: Readonly<Record<string, string>>;
}

export interface RulesPlan {
  readonly format: 'prometheusRule' | 'file';
  readonly ruleLabels?: Readonly<Record<string, string>>;
  /** As in a rule file. */
  readonly groups: readonly { readonly name: string; readonly rules: readonly object[] }[];
}
