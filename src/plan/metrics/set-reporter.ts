import { supports } from '../../flink/features';
import { formatList } from '../../flink/values';
import type { MetricsProps, Reporter } from '../../props/metrics';
import { toMillis } from '../../props/quantities';
import { toFlinkFilter } from './filters';
import { kindOf } from './kinds';
import { CLUSTER_LABEL, clusterLabelValue, type ReporterClasses, type ReporterContext } from './reporter';

/** Sets a reporter's class, its own keys and those that all reporters have, and puts its jar in place. */
export function setReporter(context: ReporterContext, reporter: Reporter, metrics: MetricsProps): void {
  const { draft, prop, prefix } = context;
  const { version } = draft;
  const kind = kindOf(reporter);
  const set = (key: string, value: string | number | boolean | undefined, from: string): void => {
    draft.setKey(prefix + key, value, from);
  };

  if (reporter.type === 'custom') setClass(context, reporter);
  else if (supports(version, 'reporterPlugins')) setClass(context, { factoryClass: `${kind.className ?? ''}Factory` });
  else setClass(context, { reporterClass: kind.className });
  if (kind.jar && !supports(version, 'reporterPlugins')) draft.lib.fromOpt.push(kind.jar);

  for (const [key, [value, field]] of Object.entries(kind.options(reporter, context))) {
    // What no prop chose, a key in config may.
    if (field !== 'type' || !(prefix + key in draft.config)) set(key, value, `${prop}.${field}`);
  }
  // The one form that every version reads.
  if ('interval' in reporter && reporter.interval !== undefined)
    set('interval', `${Math.max(1, Math.round(toMillis(reporter.interval) / 1000))} SECONDS`, `${prop}.interval`);

  const { dropLabels = [], exclude = [] } = metrics;
  if (supports(version, 'metricLabelExcludes'))
    set('scope.variables.excludes', dropLabels.join(';') || undefined, 'metrics.dropLabels');
  if (supports(version, 'metricFilters'))
    set('filter.excludes', formatList(exclude.map(toFlinkFilter)) || undefined, 'metrics.exclude');
  if (kind.feedsPrometheus && supports(version, 'additionalMetricLabels')) addClusterLabel(context);
}

function setClass({ draft, prop, prefix }: ReporterContext, { factoryClass, reporterClass }: ReporterClasses): void {
  if (factoryClass && supports(draft.version, 'reporterFactories'))
    draft.setKey(`${prefix}factory.class`, factoryClass, prop);
  else if (reporterClass) {
    if (draft.requires('reporterClasses', `${prop}.reporterClass`, 'reporter without a factory', 'give factoryClass'))
      draft.setKey(`${prefix}class`, reporterClass, prop);
  } else if (factoryClass)
    draft.requires('reporterFactories', `${prop}.factoryClass`, 'reporter factories', 'give reporterClass');
  else draft.refuse(prop, 'a custom reporter needs a class', 'give factoryClass, reporterClass or both');
}

/** Beside whatever labels the user adds with the same key. */
function addClusterLabel({ draft, prop, prefix }: ReporterContext): void {
  const key = `${prefix}scope.variables.additional`;
  const ours = `${CLUSTER_LABEL}:${clusterLabelValue(draft.clusterId)}`;
  const theirs = draft.config[key];
  if (theirs === undefined) draft.setKey(key, ours, prop);
  else if (!theirs.includes(CLUSTER_LABEL)) draft.config[key] = `${theirs},${ours}`;
}
