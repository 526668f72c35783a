import { Chart, type ApiObject } from 'cdk8s';
import { Construct } from 'constructs';
import { FlinkplanError } from '../../flink/error';
import { formatQuantity } from '../../plan/kubernetes/pod';
import { shardConfigs } from '../../plan/metrics/sharding';
import type { ShardedPrometheusProps } from '../../props/prometheus';
import { toBytes } from '../../props/quantities';
import { kebabCase } from '../../plan/resolve';
import { forConstruct } from '../failure';
import { addObject, hashOf } from '../kubernetes/objects';
import { unshared } from '../kubernetes/overlay';
import { asYaml } from '../monitoring-files';
import { validateProps } from '../../props/validation/validate-props';
import { DATA_VOLUME, PORTS, queryPod, shardPod } from './pods';

const RBAC = 'rbac.authorization.k8s.io';

/** Several Prometheus servers that share out Flink's series, and a Thanos Query that answers for all as one. */
export class ShardedPrometheus extends Construct {
  /** A StatefulSet for each. */
  readonly shards: readonly ApiObject[];
  /** The Deployment of Thanos Query. */
  readonly query: ApiObject;
  /** Prometheus's query API for all shards, inside the cluster: Grafana's data source. */
  readonly queryUrl: string;

  private readonly name: string;

  constructor(scope: Construct, id: string, props: ShardedPrometheusProps) {
    super(scope, id);
    const name = (this.name = kebabCase(id));
    const { namespace } = forConstruct(this.node.path, () => this.validate(props));

    const configs = shardConfigs(name, props).map(asYaml);
    this.addAccess(props.namespaces ?? [namespace], namespace);
    this.add('v1', 'ConfigMap', name, {
      data: Object.fromEntries(configs.map((config, shard) => [`shard-${shard}.yml`, config])),
    });
    this.add('v1', 'Service', `${name}-shards`, {
      spec: { clusterIP: 'None', selector: this.labels('shard'), ports: [{ name: 'grpc', port: PORTS.grpc }] },
    });
    this.shards = configs.map((config, shard) => this.addShard(shard, config, props));

    const hosts = configs.map((_, shard) => `${name}-${shard}-0.${name}-shards`);
    const labels = this.labels('query');
    this.query = this.add('apps/v1', 'Deployment', `${name}-query`, {
      spec: { selector: { matchLabels: labels }, template: { metadata: { labels }, spec: queryPod(hosts, props) } },
    });
    this.add('v1', 'Service', `${name}-query`, {
      spec: { selector: labels, ports: [{ name: 'http', port: PORTS.prometheus, targetPort: PORTS.http }] },
    });
    this.queryUrl = `http://${name}-query${namespace ? `.${namespace}` : ''}:${PORTS.prometheus}`;
  }

  private validate(props: ShardedPrometheusProps): Chart {
    const chart = this.node.scopes.findLast((scope) => Chart.isChart(scope));
    if (!chart)
      throw new FlinkplanError(`manifests belong to a chart; give new Chart(app, '${this.node.id}') as the scope`);
    validateProps('ShardedPrometheusProps', props);
    const { sharding, namespaces, targets = [] } = props;
    if (!/^[a-z][a-z0-9-]{0,44}$/.test(this.name))
      throw new FlinkplanError(
        'the id names Services, so it must be up to 45 ASCII characters that start with a letter',
      );
    if (namespaces?.length === 0 && targets.length === 0)
      throw new FlinkplanError('there is nothing to scrape; give namespaces or targets');
    if (namespaces?.length && !chart.namespace)
      throw new FlinkplanError("rights in other namespaces must name the shards' own; give the chart a namespace");
    if (sharding.type === 'scope' && new Set(sharding.scopes).size < sharding.scopes.length)
      throw new FlinkplanError('sharding.scopes has a scope twice, and two shards would hold its series; remove one');
    return chart;
  }

  private addShard(shard: number, config: string, props: ShardedPrometheusProps): ApiObject {
    const { size = '20g', storageClass } = props.storage ?? {};
    const labels = { ...this.labels('shard'), 'flinkplan/shard': String(shard) };
    const claim = {
      accessModes: ['ReadWriteOnce'],
      storageClassName: storageClass,
      resources: { requests: { storage: formatQuantity(toBytes(size)) } },
    };
    return this.add('apps/v1', 'StatefulSet', `${this.name}-${shard}`, {
      spec: {
        serviceName: `${this.name}-shards`,
        selector: { matchLabels: labels },
        template: {
          metadata: { labels, annotations: { 'flinkplan/config-hash': hashOf(config) } },
          spec: shardPod(this.name, shard, props),
        },
        volumeClaimTemplates: [{ metadata: { name: DATA_VOLUME }, spec: claim }],
      },
    });
  }

  /** The right to see pods, in the namespaces that are scraped and no other. */
  private addAccess(scraped: readonly (string | undefined)[], own: string | undefined): void {
    this.add('v1', 'ServiceAccount', this.name, { automountServiceAccountToken: false });
    for (const namespace of new Set(scraped)) {
      const scope = new Construct(this, `in-${namespace ?? ''}`);
      const metadata = { name: `${this.name}-discovery`, namespace, labels: this.labels() };
      addObject(scope, `${RBAC}/v1`, 'Role', metadata, {
        rules: [{ apiGroups: [''], resources: ['pods'], verbs: ['get', 'list', 'watch'] }],
      });
      addObject(scope, `${RBAC}/v1`, 'RoleBinding', metadata, {
        roleRef: { apiGroup: RBAC, kind: 'Role', name: metadata.name },
        subjects: [{ kind: 'ServiceAccount', name: this.name, namespace: own }],
      });
    }
  }

  private add(apiVersion: string, kind: string, name: string, body: object): ApiObject {
    return addObject(this, apiVersion, kind, { name, labels: this.labels() }, unshared(body));
  }

  private labels(component?: 'shard' | 'query'): Record<string, string> {
    return {
      'app.kubernetes.io/name': 'prometheus',
      'app.kubernetes.io/instance': this.name,
      ...(component && { 'app.kubernetes.io/component': component }),
    };
  }
}
