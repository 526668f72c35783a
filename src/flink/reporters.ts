import type { Configuration } from './configuration';
import { Key } from './keys';

/** Every key of a metric reporter starts with this, followed by the reporter's name. */
export const REPORTER_PREFIX = 'metrics.reporter.';

/** The classes of the metric reporters that come with Flink. */
export const ReporterClass = {
  datadog: 'org.apache.flink.metrics.datadog.DatadogHttpReporter',
  graphite: 'org.apache.flink.metrics.graphite.GraphiteReporter',
  influxDb: 'org.apache.flink.metrics.influxdb.InfluxdbReporter',
  jmx: 'org.apache.flink.metrics.jmx.JMXReporter',
  openTelemetry: 'org.apache.flink.metrics.otel.OpenTelemetryMetricReporter',
  prometheus: 'org.apache.flink.metrics.prometheus.PrometheusReporter',
  pushGateway: 'org.apache.flink.metrics.prometheus.PrometheusPushGatewayReporter',
  slf4j: 'org.apache.flink.metrics.slf4j.Slf4jReporter',
  statsD: 'org.apache.flink.metrics.statsd.StatsDReporter',
} as const;

export const BUNDLED_REPORTERS: readonly string[] = Object.values(ReporterClass);

export const DEFAULT_PROMETHEUS_PORT = 9249;

export function reporterFactoryClass(reporterClass: string): string {
  return `${reporterClass}Factory`;
}

/**
 * Whether `metrics.reporters` lets Flink start this reporter. If that key is set, Flink starts only the reporters that
 * it lists. Otherwise Flink starts every configured reporter.
 */
export function isReporterListed({ config }: Configuration, reporterName: string): boolean {
  const listed = config[Key.reporters]?.trim();
  return !listed || listed.split(/\s*,\s*/).includes(reporterName);
}
