import type { Reporter } from '../../../props/metrics';
import type { Draft, SettingValue } from '../../draft/draft';

/** One type of metric reporter. */
export interface ReporterKind<Props extends Reporter> {
  /** The reporter's class, if it comes with Flink. For a custom reporter the props name the classes. */
  readonly className?: string;
  /** The name of its jar in `opt/`. Up to Flink 1.10 that jar has to be copied to `lib/`. */
  readonly jar?: string;
  /** Whether its metrics end up in Prometheus. */
  readonly feedsPrometheus?: boolean;
  /** Returns the keys that only this type of reporter has. */
  options(props: Props, context: ReporterContext): ReporterOption[];
}

export interface ReporterOption {
  /** The key without the reporter's prefix, such as `port`. */
  readonly key: string;
  /** Nothing is written for `undefined`. */
  readonly value: SettingValue | undefined;
  /**
   * The field of the reporter's props that the value comes from. If `field` is absent, the value is only a default, and
   * the user can override it in `config`.
   */
  readonly field?: string;
}

export interface ReporterContext {
  readonly draft: Draft;
  /** The reporter's place in the props, such as `metrics.reporters[0]`. */
  readonly prop: string;
  /** The start of the reporter's keys, such as `metrics.reporter.prometheus.`. */
  readonly prefix: string;
  /** Whether several Flink processes can run on one host, so that each needs a port of its own. */
  readonly sharesHosts: boolean;
}
