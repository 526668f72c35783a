import type { Configuration } from '../../flink/configuration';
import type { Port } from '../../model/deployment';
import { listReporterPorts, withDistinctPortNames } from '../../model/ports';
import type { MetricsProps, PrometheusReporter } from '../../props/metrics';
import { listReporters } from './named-reporters';

/** A Prometheus reporter, and the way in which Prometheus finds it. */
export interface Scrape {
  /** The reporter's place in the props. */
  readonly prop: string;
  readonly port: Port;
  readonly discovery: NonNullable<PrometheusReporter['discovery']>;
  readonly monitorLabels?: Readonly<Record<string, string>>;
}

/**
 * Lists the Prometheus reporters in the props, each with its port and the way in which Prometheus finds it. Call this
 * only after the reporters' keys have been set in the configuration.
 */
export function listScrapes(
  configuration: Configuration,
  metrics: MetricsProps | undefined,
  runsInPods: boolean,
): Scrape[] {
  const ports = withDistinctPortNames(listReporterPorts(configuration));
  return listReporters(metrics).flatMap(({ reporter, prop, prefix, isDuplicate }) => {
    const port = ports.find(({ key }) => key === `${prefix}port`);
    if (reporter.type !== 'prometheus' || isDuplicate || !port) return [];
    const { monitorLabels } = reporter;
    // A pod's annotations can name only one port, so a range needs a PodMonitor.
    const needsPodMonitor = port.last > port.first || monitorLabels !== undefined;
    const defaultInPods = needsPodMonitor ? 'podMonitor' : 'annotations';
    const discovery = reporter.discovery ?? (runsInPods ? defaultInPods : 'none');
    return [{ prop, port, discovery, monitorLabels }];
  });
}

export function usesPodMonitor(scrapes: readonly Scrape[]): boolean {
  return scrapes.some(({ discovery }) => discovery === 'podMonitor');
}
