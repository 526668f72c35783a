import { supports } from '../../flink/features';
import { reporterFactoryClass } from '../../flink/reporters';
import { formatList } from '../../flink/values';
import { CLUSTER_LABEL, toClusterLabelValue } from '../../model/monitoring';
import type { CustomReporter, MetricsProps } from '../../props/metrics';
import { toMillis } from '../../props/quantities';
import { toFlinkFilter } from './filters';
import type { NamedReporter } from './named-reporters';
import type { ReporterContext } from './reporters/reporter-kind';

type ReporterClasses = Pick<CustomReporter, 'factoryClass' | 'reporterClass'>;

/** Sets a reporter's class, its own options, and the options that every reporter has. */
export function setReporter(context: ReporterContext, { reporter, kind }: NamedReporter, metrics: MetricsProps): void {
  const { draft, prop, prefix } = context;
  const { version } = draft;

  if (reporter.type === 'custom') {
    setReporterClass(context, reporter);
  } else if (supports(version, 'reporterPlugins')) {
    setReporterClass(context, { factoryClass: kind.className && reporterFactoryClass(kind.className) });
  } else {
    setReporterClass(context, { reporterClass: kind.className });
    const { fromOpt } = draft.libChanges;
    if (kind.jar && !fromOpt.includes(kind.jar)) fromOpt.push(kind.jar);
  }

  for (const { key, value, field } of kind.options(reporter, context)) {
    const isReplacedByConfig = field === undefined && prefix + key in draft.config;
    if (!isReplacedByConfig) draft.setKey(prefix + key, value, `${prop}.${field ?? 'type'}`);
  }
  if ('interval' in reporter && reporter.interval !== undefined) {
    // Whole seconds, written like this, are the only form of the interval that every version can read.
    const seconds = Math.max(1, Math.round(toMillis(reporter.interval) / 1000));
    draft.setKey(`${prefix}interval`, `${seconds} SECONDS`, `${prop}.interval`);
  }

  const { dropLabels = [], exclude = [] } = metrics;
  if (supports(version, 'metricLabelExcludes')) {
    draft.setKey(`${prefix}scope.variables.excludes`, dropLabels.join(';') || undefined, 'metrics.dropLabels');
  }
  if (supports(version, 'metricFilters')) {
    draft.setKey(`${prefix}filter.excludes`, formatList(exclude.map(toFlinkFilter)) || undefined, 'metrics.exclude');
  }
  if (kind.feedsPrometheus && supports(version, 'additionalMetricLabels')) addClusterLabel(context);
}

/**
 * Sets the key for the reporter's factory class, if a factory is given and the version supports factories. Otherwise it
 * sets the key for the reporter's own class.
 */
function setReporterClass({ draft, prop, prefix }: ReporterContext, classes: ReporterClasses): void {
  const { factoryClass, reporterClass } = classes;
  if (factoryClass && supports(draft.version, 'reporterFactories')) {
    draft.setKey(`${prefix}factory.class`, factoryClass, prop);
  } else if (reporterClass) {
    draft.useFeature({
      prop: `${prop}.reporterClass`,
      feature: 'reporterClasses',
      description: 'reporter without a factory',
      alternative: 'give factoryClass',
    });
    if (supports(draft.version, 'reporterClasses')) draft.setKey(`${prefix}class`, reporterClass, prop);
  } else if (factoryClass) {
    draft.useFeature({
      prop: `${prop}.factoryClass`,
      feature: 'reporterFactories',
      description: 'reporter factories',
      alternative: 'give reporterClass',
    });
  }
}

/** Adds the label that alert rules match on. Labels that the user has put under the same key in `config` are kept. */
function addClusterLabel({ draft, prop, prefix }: ReporterContext): void {
  const key = `${prefix}scope.variables.additional`;
  const clusterLabel = `${CLUSTER_LABEL}:${toClusterLabelValue(draft.clusterId)}`;
  const userLabels = draft.config[key];
  if (userLabels === undefined) draft.setKey(key, clusterLabel, prop);
  else if (!new RegExp(`\\b${CLUSTER_LABEL}\\b`).test(userLabels)) draft.config[key] = `${userLabels},${clusterLabel}`;
}
