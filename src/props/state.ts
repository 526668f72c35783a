import type { Count, Fraction, Line, MemorySize, TimeSpan } from './values';

export interface StateProps {
  /** Without it, `'rocksdb'` if `rocksdb` is given, else state is kept on the heap. */
  readonly backend?: 'hashmap' | 'rocksdb' | 'forst';
  /**
   * A durable place that many deployments can share, such as `'s3://bucket/flink'`. This one uses `checkpoints`,
   * `savepoints` and `ha` under `<directory>/<clusterId>/`. Without it, only the directories that are named.
   */
  readonly directory?: Line;
  /** Without it, checkpoints are taken only if the job's code asks for them. */
  readonly checkpoints?: CheckpointProps;
  /** Used as it is. Without it, the one under `directory`. */
  readonly savepointDirectory?: Line;
  /** Without it, RocksDB stays within managed memory. */
  readonly rocksdb?: RocksDbProps;
}

export interface CheckpointProps {
  /** Without it, the job's code decides. */
  readonly interval?: TimeSpan;
  /** Without it, 10 minutes. */
  readonly timeout?: TimeSpan;
  /** Without it, the next checkpoint may start as the last one ends. */
  readonly minPause?: TimeSpan;
  /** Without it, exactly once. */
  readonly mode?: 'exactly-once' | 'at-least-once';
  /** Without it, the latest alone. */
  readonly retained?: Count;
  /** Without it, they are kept, so that cancelling a job does not drop its state. */
  readonly retainOnCancellation?: boolean;
  /** Without it, on for RocksDB. */
  readonly incremental?: boolean;
  /** Without it, aligned. */
  readonly unaligned?: boolean;
  /** Used as it is. Without it, the one under `state.directory`. */
  readonly directory?: Line;
}

export interface RocksDbProps {
  /** Whether all instances of a slot share its managed memory. Without it, they do from Flink 1.10. */
  readonly managed?: boolean;
  /** A budget for each slot outside Flink's pools, in place of managed memory. Without it, none. */
  readonly fixedPerSlot?: MemorySize;
  /** The share of the budget for write buffers. Without it, 0.5. */
  readonly writeBufferRatio?: Fraction;
  /** The share of the cache for indexes and filters. Without it, 0.1. */
  readonly highPriorityRatio?: Fraction;
  /** Without it, 64 MiB. */
  readonly writeBufferSize?: MemorySize;
  /** Without it, 2. */
  readonly writeBufferCount?: Count;
  /** For each state, when there is no shared budget. Without it, 8 MiB. */
  readonly blockCacheSize?: MemorySize;
  /** For the memory checks: the states of one keyed operator, timers included. Without it, one. */
  readonly states?: Count;
  /** For the memory checks: the keyed operators in one slot. Without it, one. */
  readonly operators?: Count;
}

/** What is left out stays at Flink's default. */
export type RestartStrategy =
  | { readonly type: 'none' }
  | { readonly type: 'fixed-delay'; readonly attempts?: Count; readonly delay?: TimeSpan }
  | {
      readonly type: 'failure-rate';
      readonly failures?: Count;
      readonly interval?: TimeSpan;
      readonly delay?: TimeSpan;
    }
  | { readonly type: 'exponential-delay'; readonly initialBackoff?: TimeSpan; readonly maxBackoff?: TimeSpan };

export type HighAvailability = KubernetesHighAvailability | ZooKeeperHighAvailability;

export interface KubernetesHighAvailability {
  readonly type: 'kubernetes';
  /** Without it, the one under `state.directory`. */
  readonly storageDirectory?: Line;
}

export interface ZooKeeperHighAvailability {
  readonly type: 'zookeeper';
  /**
   * Servers as `host:port`.
   * @minItems 1
   */
  readonly quorum: readonly Line[];
  /** The znode above the cluster id. Without it, `/flink`. */
  readonly root?: Line;
  /** Without it, the one under `state.directory`. */
  readonly storageDirectory?: Line;
}
