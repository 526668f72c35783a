import type { MetricScope } from './metrics';
import type { Line, MemorySize, TimeSpan } from './values';

export interface ShardedPrometheusProps {
  readonly sharding: Sharding;
  /** Where to find Flink pods with scrape annotations; `[]` finds none. Without it, the chart's namespace. */
  readonly namespaces?: readonly Namespace[];
  /** Fixed addresses, such as a PushGateway or `'node1.example.com:9250-9275'` on YARN. Without it, none. */
  readonly targets?: readonly ScrapeTarget[];
  /** Without it, 30 seconds. */
  readonly scrapeInterval?: TimeSpan;
  /** Without it, 15 days. */
  readonly retention?: TimeSpan;
  /** Of each shard. Without it, 2 GiB. */
  readonly memory?: MemorySize;
  /** Each shard's volume claim. Without it, 20 GiB of the default class. */
  readonly storage?: { readonly size: MemorySize; readonly storageClass?: Line };
  /** Without it, `quay.io/prometheus/prometheus:v3.13.2`. */
  readonly prometheusImage?: Line;
  /** Without it, `quay.io/thanos/thanos:v0.42.4`. */
  readonly thanosImage?: Line;
}

export type Sharding = TargetSharding | ScopeSharding;

/** Each process is scraped by one shard, picked by a hash of its address. */
export interface TargetSharding {
  readonly type: 'target';
  /**
   * @asType integer
   * @minimum 1
   * @maximum 100
   */
  readonly shards: number;
}

/** Every shard scrapes every process, and keeps its own part. */
export interface ScopeSharding {
  readonly type: 'scope';
  /**
   * A shard for each, such as `'taskmanager.job.task.operator'`, and one more for the rest. The longest match wins.
   * @minItems 1
   */
  readonly scopes: readonly MetricScope[];
}

/** @format label-name */
type Namespace = string;

/** @format scrape-target */
type ScrapeTarget = string;
