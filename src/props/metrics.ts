import type { LabelValue } from './kubernetes';
import type { Count, Line, MemorySize, SecretValue, TimeSpan, Url } from './values';

export interface MetricsProps {
  /** Without it, only those that `config` sets up. */
  readonly reporters?: readonly Reporter[];
  /** Labels to leave off. The two attempt labels make new series at each restart. Without it, all stay. */
  readonly dropLabels?: readonly DroppableLabel[];
  /** Metrics to leave out: in Flink from 1.16, in Prometheus before. Without it, all are reported. */
  readonly exclude?: readonly MetricFilter[];
  /** Alert and recording rules for Prometheus. Without it, none. */
  readonly alerts?: boolean | AlertProps;
  /**
   * On YARN and the host's network, the most Flink processes that one node holds, those of other deployments included.
   * A port range must be as wide. Without it, this deployment's own processes are counted.
   */
  readonly processesPerNode?: Count;
}

/** The others tell one series from another. */
export type DroppableLabel =
  'task_attempt_id' | 'task_attempt_num' | 'job_id' | 'task_id' | 'operator_id' | 'tm_id' | 'host';

/** @format metric-scope */
export type MetricScope = string;

export interface MetricFilter {
  /** A logical scope, such as `'taskmanager.job.task.operator'`. `*` stands for any text. */
  readonly scope: MetricScope;
  /**
   * Metrics of that very scope, with `*` for any text. Without it, all of the scope and of those below it.
   * @minItems 1
   */
  readonly names?: readonly MetricName[];
}

export type Reporter =
  PrometheusReporter | PushGatewayReporter | JmxReporter | InfluxDbReporter | Slf4jReporter | CustomReporter;

/**
 * @asType integer
 * @minimum 1024
 * @maximum 65535
 */
type PortNumber = number;

/** @format port-range */
type PortRange = string;

interface NamedReporter {
  /**
   * Its keys start with `metrics.reporter.<name>.`. Without it, its type.
   * @format field-name
   */
  readonly name?: string;
}

interface PushingReporter extends NamedReporter {
  /** Without it, 10 seconds. */
  readonly interval?: TimeSpan;
}

export interface PrometheusReporter extends NamedReporter {
  readonly type: 'prometheus';
  /** A port, or a range such as `'9250-9275'`. Without it, 9249, or that range where processes share a host. */
  readonly port?: PortNumber | PortRange;
  /** How Prometheus finds the pods. Without it, `'annotations'`, or for a range `'podMonitor'`. */
  readonly discovery?: 'annotations' | 'podMonitor' | 'none';
  /**
   * Labels for the PodMonitor, by which the Prometheus operator selects it. Without it, only flinkplan's.
   * @propertyNames { "format": "label-key" }
   */
  readonly monitorLabels?: Readonly<Record<string, LabelValue>>;
}

export interface PushGatewayReporter extends PushingReporter {
  readonly type: 'pushgateway';
  /** Such as `'http://pushgateway:9091'`. */
  readonly url: Url;
  /**
   * Labels for all that is pushed. Without it, only the cluster's.
   * @propertyNames { "format": "metric-label" }
   */
  readonly groupingKey?: Readonly<Record<string, LabelValue>>;
}

export interface JmxReporter extends NamedReporter {
  readonly type: 'jmx';
  /** A port, or a range such as `'9020-9045'`. It asks for no login. Without it, only an agent in the JVM can read. */
  readonly port?: PortNumber | PortRange;
}

/** For InfluxDB's 1.x API. */
export interface InfluxDbReporter extends PushingReporter {
  readonly type: 'influxdb';
  /** Such as `'http://influxdb:8086'`. */
  readonly url: Url;
  /** It must exist. */
  readonly database: Line;
  /** Without it, the database's default. */
  readonly retentionPolicy?: Line;
  /** Without it, no login. */
  readonly login?: { readonly username: Line; readonly password: SecretValue };
}

/** Writes every metric to Flink's log. */
export interface Slf4jReporter extends PushingReporter {
  readonly type: 'slf4j';
}

/** Its jar must be in `plugins/` or on the class path. Give both classes, and each Flink version gets its own. */
export interface CustomReporter extends PushingReporter {
  readonly type: 'custom';
  /**
   * Its `MetricReporterFactory`. Without it, `reporterClass`.
   * @format class-name
   */
  readonly factoryClass?: string;
  /**
   * Its `MetricReporter`, which Flink makes itself up to 1.16. Without it, `factoryClass`.
   * @format class-name
   */
  readonly reporterClass?: string;
  /**
   * Its own keys, without the prefix. Secret ones go in `secretConfig`. Without it, none.
   * @propertyNames { "format": "key" }
   */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
}

export interface AlertProps {
  /** `'file'` writes `prometheus/rules.yml`. Without it, a PrometheusRule on Kubernetes and the file on YARN. */
  readonly format?: 'prometheusRule' | 'file';
  /**
   * The labels that this deployment's series have in Prometheus. Without it, `flink_cluster`, which flinkplan adds.
   * @propertyNames { "format": "metric-label" }
   */
  readonly matchLabels?: Readonly<Record<string, Line>>;
  /**
   * Labels for every alert, to route by. Without it, only `severity` and those that are matched.
   * @propertyNames { "format": "metric-label" }
   */
  readonly labels?: Readonly<Record<string, Line>>;
  /**
   * Labels for the PrometheusRule, by which the Prometheus operator selects it. Without it, only flinkplan's.
   * @propertyNames { "format": "label-key" }
   */
  readonly ruleLabels?: Readonly<Record<string, LabelValue>>;
  /** The mean serialized record above which to alert. Without it, four times the topology's largest, or 16 KiB. */
  readonly maxRecordSize?: MemorySize;
  /**
   * How long a job may go without a checkpoint. Without it, three intervals and at least 15 minutes; if the interval
   * is set in code alone, that alert is left out.
   */
  readonly maxCheckpointAge?: TimeSpan;
  /** Alerts to leave out. Without it, all that the version has metrics for. */
  readonly without?: readonly AlertName[];
}

export type AlertName =
  | 'FlinkJobRestarting'
  | 'FlinkCheckpointsFailing'
  | 'FlinkCheckpointStale'
  | 'FlinkBackPressure'
  | 'FlinkLateRecordsDropped'
  | 'FlinkWatermarkStalled'
  | 'FlinkRecordsLarge'
  | 'FlinkNetworkBuffersLow'
  | 'FlinkHeapFull'
  | 'FlinkMetaspaceFull'
  | 'FlinkRocksDbOverBudget';

/** @format metric-name */
type MetricName = string;
