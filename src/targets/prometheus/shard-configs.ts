import { toPrometheusNamePattern } from '../../build/metrics/filters';
import { formatPromqlDuration } from '../../build/metrics/promql';
import { CLUSTER_ANNOTATION, CLUSTER_LABEL, type Relabeling } from '../../model/monitoring';
import type { ShardedPrometheusProps, Sharding } from '../../props/prometheus';
import { toMillis } from '../../props/quantities';

const POD = '__meta_kubernetes_pod';
const annotation = (name: string): string => `${POD}_annotation_${name.replace(/\W/g, '_')}`;

const ANNOTATED_FLINK_PODS: readonly Relabeling[] = [
  { action: 'keep', source_labels: [annotation('prometheus.io/scrape'), `${POD}_phase`], regex: 'true;Running' },
  // Prometheus makes a target for each port and container of a pod. Giving these targets the same address merges them
  // into a single target.
  {
    source_labels: [`${POD}_ip`, annotation('prometheus.io/port')],
    regex: '([^:]+);(\\d+)',
    replacement: '$1:$2',
    target_label: '__address__',
  },
  {
    source_labels: [`${POD}_ip`, annotation('prometheus.io/port')],
    regex: '(.*:.*);(\\d+)',
    replacement: '[$1]:$2',
    target_label: '__address__',
  },
  { source_labels: ['__meta_kubernetes_namespace'], target_label: 'namespace' },
  { source_labels: [`${POD}_name`], target_label: 'pod' },
  { source_labels: [annotation(CLUSTER_ANNOTATION)], target_label: CLUSTER_LABEL },
];

/** Builds each shard's `prometheus.yml`. If no namespace is given, the shards look for pods in their own namespace. */
export function buildShardConfigs(name: string, props: ShardedPrometheusProps): object[] {
  const { sharding, namespaces, targets = [], scrapeInterval = '30s' } = props;
  const discovery = {
    role: 'pod',
    namespaces: namespaces ? { names: namespaces } : { own_namespace: true },
    selectors: [{ role: 'pod', label: 'app.kubernetes.io/name=flink' }],
  };
  const pods = { job_name: 'flink', kubernetes_sd_configs: [discovery], relabel_configs: ANNOTATED_FLINK_PODS };
  // A PushGateway's series must keep the job and instance that they were pushed with.
  const fixed = {
    job_name: 'flink-targets',
    honor_labels: true,
    static_configs: [{ targets: targets.flatMap(expandPortRange) }],
    relabel_configs: [],
  };
  const jobs = [...(namespaces?.length === 0 ? [] : [pods]), ...(targets.length > 0 ? [fixed] : [])];

  return buildRelabelingsForEachShard(sharding).map((share, shard) => ({
    global: {
      scrape_interval: formatPromqlDuration(toMillis(scrapeInterval)),
      external_labels: { prometheus: name, prometheus_shard: String(shard) },
    },
    scrape_configs: jobs.map((job) => ({
      ...job,
      relabel_configs: [...job.relabel_configs, ...share.targets],
      metric_relabel_configs: share.series,
    })),
  }));
}

/**
 * Returns, for each shard, the relabelings that keep only that shard's targets or series. Every series ends up in
 * exactly one shard.
 */
function buildRelabelingsForEachShard(sharding: Sharding): { targets: Relabeling[]; series: Relabeling[] }[] {
  if (sharding.type === 'target') {
    const hash = {
      action: 'hashmod',
      source_labels: ['__address__'],
      modulus: sharding.shards,
      target_label: '__tmp_shard',
    };
    return Array.from({ length: sharding.shards }, (_, shard) => ({
      targets: [hash, { action: 'keep', source_labels: ['__tmp_shard'], regex: String(shard) }],
      series: [],
    }));
  }
  const byName = (action: string, scope: string): Relabeling => ({
    action,
    source_labels: ['__name__'],
    regex: toPrometheusNamePattern({ scope }),
  });
  const ranked = sharding.scopes.toSorted((a, b) => b.length - a.length);
  const withoutFirst = (count: number): Relabeling[] => ranked.slice(0, count).map((scope) => byName('drop', scope));
  const own = sharding.scopes.map((scope) => [byName('keep', scope), ...withoutFirst(ranked.indexOf(scope))]);
  return [...own, withoutFirst(ranked.length)].map((series) => ({ targets: [], series }));
}

function expandPortRange(target: string): string[] {
  const [, host = '', first, last = first] = /^(.*):(\d+)(?:-(\d+))?$/.exec(target) ?? [];
  return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => `${host}:${Number(first) + index}`);
}
