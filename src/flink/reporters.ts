/** The classes of the metric reporters that come with Flink. */
export const BUNDLED_REPORTERS: readonly string[] = [
  'datadog.DatadogHttp',
  'graphite.Graphite',
  'influxdb.Influxdb',
  'jmx.JMX',
  'otel.OpenTelemetryMetric',
  'prometheus.Prometheus',
  'prometheus.PrometheusPushGateway',
  'slf4j.Slf4j',
  'statsd.StatsD',
].map((name) => `org.apache.flink.metrics.${name}Reporter`);

export function reporterFactoryClass(reporter: string): string {
  return `${reporter}Factory`;
}
