import { ifReadable, getBoolean, isSet, getString } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { KIB, parseDuration, parseLooseSize } from '../../flink/units';
import type { Layout } from '../concerns/job';
import { usesRocksDb } from '../concerns/state';
import type { Draft } from '../draft';
import type { AlertName, AlertProps, MetricsProps } from '../../props/metrics';
import { toBytes, toMillis } from '../../props/quantities';
import { ALERTS, type Alert, type AlertContext } from './alerts';
import { filterExcludes } from './filters';
import type { RulesPlan, Scrape } from './plan';
import { promqlString, escapeGoTemplate } from './promql';
import { CLUSTER_LABEL, clusterLabelValue } from './reporter';

type Labels = Readonly<Record<string, string>>;

export function rulesOf(draft: Draft, metrics: MetricsProps, layout: Layout, scrapes: readonly Scrape[]): RulesPlan {
  const props = typeof metrics.alerts === 'object' ? metrics.alerts : {};
  const { format = draft.target === 'yarn' ? 'file' : 'prometheusRule', ruleLabels, without = [] } = props;
  if (format === 'prometheusRule' && draft.target === 'yarn')
    draft.refuse('metrics.alerts.format', 'a YARN deployment has no manifests', "choose 'file'");

  const matched = props.matchLabels ?? clusterLabel(draft, metrics, scrapes);
  const matchers = Object.entries(matched).map(([name, value]) => `${name}=${promqlString(value)}`);
  const limits = limitsOf(draft, props, layout);
  const rules = Object.entries(ALERTS).flatMap(([name, make]) => {
    if (without.includes(name as AlertName)) return [];
    const needed: { scope: string; name: string }[] = [];
    const series: AlertContext['series'] = (scope, metric) => {
      needed.push({ scope, name: metric });
      return selector(`flink.${scope}.${metric}`, matchers);
    };
    const alert = make({ version: draft.version, series, ...limits });
    const own = alert ? asRules(name, alert, { matched, matchers }, props.labels) : [];
    const lost = needed.find((metric) => metrics.exclude?.some((filter) => filterExcludes(filter, metric)));
    if (lost) draft.notes.push(`The alert ${name} is left out, as metrics.exclude takes away ${lost.name}`);
    return lost ? [] : own;
  });
  return { format, ruleLabels, groups: [{ name: `flink-${draft.clusterId}`, rules }] };
}

function asRules(
  name: string,
  { record, when, severity, summary, action, for: wait }: Alert,
  { matched, matchers }: { matched: Labels; matchers: readonly string[] },
  extra: Labels = {},
): object[] {
  const labels = Object.entries({ severity, ...matched, ...extra }).map(([label, text]) => [
    label,
    escapeGoTemplate(text),
  ]);
  return [
    ...(record ? [{ record: record[0], expr: record[1], labels: { ...matched } }] : []),
    {
      alert: name,
      expr: when(`${record?.[0] ?? ''}{${matchers.join(',')}}`),
      ...(wait && { for: wait }),
      labels: Object.fromEntries(labels) as Labels,
      annotations: { summary, action },
    },
  ];
}

function selector(metric: string, matchers: readonly string[]): string {
  const name = metric.replace(/[^\w*]/g, '_');
  return name.includes('*')
    ? `{${[`__name__=~"${name.replaceAll('*', '.+')}"`, ...matchers].join(',')}}`
    : `${name}{${matchers.join(',')}}`;
}

/** Without a label that is certain to be there, the rules would match nothing and never say so. */
function clusterLabel(draft: Draft, { reporters = [] }: MetricsProps, scrapes: readonly Scrape[]): Labels {
  const has = (wanted: string): boolean => reporters.some(({ type }) => type === wanted);
  const isLabelled =
    (has('prometheus') && supports(draft.version, 'additionalMetricLabels')) ||
    (has('pushgateway') && supports(draft.version, 'pushGatewayGroupingKey')) ||
    scrapes.some(({ discovery }) => discovery === 'podMonitor');
  if (!has('prometheus') && !has('pushgateway')) {
    const help =
      "add a 'prometheus' or 'pushgateway' reporter; for one that config sets up, give metrics.alerts.matchLabels";
    draft.refuse('metrics.alerts', 'the alerts are for Prometheus, which no reporter feeds', help);
  } else if (!isLabelled) {
    const instead = 'give metrics.alerts.matchLabels: the labels that your Prometheus puts on this deployment';
    draft.requires(
      'additionalMetricLabels',
      'metrics.alerts',
      "way to label a cluster's series for its alerts",
      instead,
    );
  }
  return { [CLUSTER_LABEL]: clusterLabelValue(draft.clusterId) };
}

function limitsOf(draft: Draft, props: AlertProps, { job }: Layout): Omit<AlertContext, 'version' | 'series'> {
  const { cacheUsage, cacheCapacity } = Key.rocksDb.metrics;
  if (usesRocksDb(draft) && !props.without?.includes('FlinkRocksDbOverBudget'))
    for (const key of [cacheUsage, cacheCapacity]) draft.byDefault(key, true);

  const sizes = job?.topology?.edges.map(({ recordSize = '' }) => parseLooseSize(recordSize) ?? 0) ?? [];
  const { interval: key } = Key.checkpoints;
  const interval = isSet(draft, key) ? parseDuration(getString(draft, key) ?? '', draft.version) : undefined;
  const byInterval = interval ? Math.max(3 * interval, 15 * 60_000) : undefined;
  return {
    maxRecordSize: props.maxRecordSize ? toBytes(props.maxRecordSize) : 4 * (Math.max(0, ...sizes) || 4 * KIB),
    maxCheckpointAge: props.maxCheckpointAge ? toMillis(props.maxCheckpointAge) : byInterval,
    hasRocksDbMetrics: ifReadable(() => getBoolean(draft, cacheUsage) && getBoolean(draft, cacheCapacity)) ?? false,
  };
}
