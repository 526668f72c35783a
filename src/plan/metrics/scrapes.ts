import { supports } from '../../flink/features';
import type { PodContext } from '../kubernetes/context';
import type { Pod } from '../kubernetes/pod';
import type { PrometheusReporter } from '../../props/metrics';
import type { Scrape } from './plan';
import { clusterLabelValue, type ReporterContext } from './reporter';

/** Holds the value of the cluster label, for a Prometheus that has to add it. */
export const CLUSTER_ANNOTATION = 'flinkplan/cluster';

export function scrapeOf({ draft, prop, prefix }: ReporterContext, reporter: PrometheusReporter): Scrape[] {
  const port = draft.ports.find(({ key }) => key === `${prefix}port`);
  if (!port) return [];
  const { name: portName, first, last } = port;
  const onKubernetes = last > first || reporter.monitorLabels ? 'podMonitor' : 'annotations';
  const { discovery = draft.target === 'yarn' ? 'none' : onKubernetes, monitorLabels } = reporter;

  if (draft.target === 'yarn' && discovery !== 'none') {
    const help = "remove it, and have Prometheus scrape the range on every node; or choose a 'pushgateway' reporter";
    draft.refuse(`${prop}.discovery`, 'YARN has no pods to discover', help);
  } else if (discovery === 'annotations' && last > first) {
    const message = `an annotation names one port, not the range ${first}-${last}`;
    draft.refuse(`${prop}.discovery`, message, "choose 'podMonitor', or give one port");
  } else if (monitorLabels && discovery !== 'podMonitor')
    draft.refuse(`${prop}.monitorLabels`, 'there is no PodMonitor to label', `remove ${prop}.monitorLabels`);
  return [{ discovery, portName, first, last, monitorLabels }];
}

export function scrapePod({ draft }: PodContext): Pod | undefined {
  const scrape = draft.metrics?.scrapes.find(({ discovery }) => discovery === 'annotations');
  if (!scrape) return undefined;
  const annotations = {
    'prometheus.io/scrape': 'true',
    'prometheus.io/port': String(scrape.first),
    ...(!supports(draft.version, 'additionalMetricLabels') && {
      [CLUSTER_ANNOTATION]: clusterLabelValue(draft.clusterId),
    }),
  };
  return { metadata: { annotations } };
}
