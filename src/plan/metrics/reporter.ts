import type { Draft } from '../draft';
import type { Reporter } from '../../props/metrics';

/** A reporter's own keys without their prefix, each with its value and the field of the props that it comes from. */
export type ReporterOptions = Readonly<
  Record<string, readonly [value: string | number | boolean | undefined, field: string]>
>;

export interface ReporterContext {
  readonly draft: Draft;
  /** Such as `metrics.reporters[0]`. */
  readonly prop: string;
  /** Such as `metrics.reporter.prometheus.`. */
  readonly prefix: string;
  /** Whether several processes may have one address. */
  readonly sharesHost: boolean;
}

export interface ReporterClasses {
  readonly reporterClass?: string;
  readonly factoryClass?: string;
}

/** One type of reporter. */
export interface ReporterKind<Props extends Reporter> {
  /** Without it, the props name the classes. The factory has `Factory` after the same name. */
  readonly className?: string;
  /** Its jar, in the versions that keep it in `opt/`. */
  readonly jar?: string;
  /** If it listens: the name in the port table, and the port that it takes when it is given none. */
  readonly listens?: { readonly name: string; readonly port?: string };
  /** Whether its metrics end up in Prometheus. */
  readonly feedsPrometheus?: boolean;
  options(props: Props, context: ReporterContext): ReporterOptions;
}

export const REPORTER_PREFIX = 'metrics.reporter.';

/** The label by which rules find a deployment's series. */
export const CLUSTER_LABEL = 'flink_cluster';

/** Its value. Flink would replace these characters anyway. */
export function clusterLabelValue(clusterId: string): string {
  return clusterId.replace(/\W/g, '_');
}
