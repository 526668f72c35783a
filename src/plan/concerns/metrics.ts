import { supports, type Feature } from '../../flink/features';
import { Key } from '../../flink/keys';
import type { Draft } from '../draft';
import { toDropRelabelings, type Relabeling } from '../metrics/filters';
import { kindOf } from '../metrics/kinds';
import type { Scrape } from '../metrics/plan';
import { isReporterListed, reporterPorts } from '../metrics/ports';
import { REPORTER_PREFIX } from '../metrics/reporter';
import { rulesOf } from '../metrics/rules';
import { scrapeOf } from '../metrics/scrapes';
import { seriesOf } from '../metrics/series';
import { setReporter } from '../metrics/set-reporter';
import type { KubernetesProps } from '../../props/kubernetes';
import type { MetricsProps } from '../../props/metrics';
import type { Layout } from './job';

export function setMetrics(draft: Draft, { metrics = {}, hostNetwork }: KubernetesProps, layout: Layout): void {
  const sharesHost = draft.target === 'yarn' || hostNetwork === true;
  const names = new Set<string>();
  const reporters = (metrics.reporters ?? []).flatMap((reporter, index) => {
    const name = reporter.name ?? reporter.type;
    const prop = `metrics.reporters[${index}]`;
    if (names.has(name)) {
      draft.refuse(prop, `two reporters are named "${name}", and would share their keys`, `give ${prop} a name`);
      return [];
    }
    if (!isReporterListed(draft, name)) {
      const key = `config['${Key.reporters}']`;
      draft.refuse(prop, `${key} does not list "${name}", so Flink would not start it`, `remove ${key}`);
    }
    names.add(name);
    return [{ reporter, context: { draft, prop, prefix: `${REPORTER_PREFIX}${name}.`, sharesHost } }];
  });
  for (const { reporter, context } of reporters) setReporter(context, reporter, metrics);
  draft.ports.push(...reporterPorts(draft));

  const scrapes = reporters.flatMap(({ reporter, context }) =>
    reporter.type === 'prometheus' ? scrapeOf(context, reporter) : [],
  );
  if (scrapes.filter(({ discovery }) => discovery === 'annotations').length > 1) {
    const help = "give all Prometheus reporters but one the discovery 'podMonitor' or 'none'";
    draft.refuse('metrics.reporters', "a pod's annotations name one port, so one reporter would not be scraped", help);
  }
  const series = reporters.length > 0 ? seriesOf(layout) : undefined;
  if (series) draft.notes.push(`The job makes about ${series} series, before filters and without its own metrics`);
  draft.metrics = {
    processesPerNode: metrics.processesPerNode,
    scrapes,
    dropped: leftToPrometheus(draft, metrics, scrapes),
    rules: metrics.alerts ? rulesOf(draft, metrics, layout, scrapes) : undefined,
  };
}

function leftToPrometheus(draft: Draft, metrics: MetricsProps, scrapes: readonly Scrape[]): Relabeling[] {
  const { reporters = [] } = metrics;
  const rest = <Item>(items: readonly Item[] = [], feature: Feature, prop: string, what: string): readonly Item[] => {
    if (items.length === 0) return [];
    if (reporters.length === 0)
      draft.refuse(prop, `${prop} applies to metrics.reporters, and there are none`, `add one, or remove ${prop}`);
    if (supports(draft.version, feature)) return [];
    if (!reporters.some((reporter) => kindOf(reporter).feedsPrometheus)) draft.requires(feature, prop, what);
    const how = scrapes.some(({ discovery }) => discovery === 'podMonitor')
      ? 'the PodMonitor does it'
      : 'add prometheus/metric-relabel-configs.yml to the scrape job';
    draft.notes.push(`Flink ${draft.version.minor} cannot apply ${prop}, so it holds for Prometheus alone: ${how}`);
    return items;
  };
  return toDropRelabelings(
    rest(metrics.exclude, 'metricFilters', 'metrics.exclude', 'metric filters'),
    rest(metrics.dropLabels, 'metricLabelExcludes', 'metrics.dropLabels', 'way to drop labels'),
  );
}
