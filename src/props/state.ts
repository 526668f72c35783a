import type { Count, Fraction, Line, MemorySize, TimeSpan } from './values';

export interface StateProps {
  /**
   * The state backend.
   * @default `'rocksdb'` if `rocksdb` is given. Otherwise state is kept on the heap.
   */
  readonly backend?: 'hashmap' | 'rocksdb' | 'forst';
  /**
   * A durable directory that many deployments can share, such as `'s3://bucket/flink'`. This deployment uses the
   * folders `checkpoints`, `savepoints` and `ha` in `<directory>/<clusterId>/`.
   * @default None, so only the directories that other props name are used.
   */
  readonly directory?: Line;
  /**
   * How often checkpoints are taken, and how they are stored.
   * @default Checkpoints are taken only if the job's code enables them.
   */
  readonly checkpoints?: CheckpointProps;
  /**
   * The directory for savepoints. Nothing is appended to it.
   * @default `<directory>/<clusterId>/savepoints`
   */
  readonly savepointDirectory?: Line;
  /**
   * RocksDB's memory.
   * @default RocksDB stays within the managed memory.
   */
  readonly rocksdb?: RocksDbProps;
}

export interface CheckpointProps {
  /**
   * The time between two checkpoints.
   * @default The job's code decides.
   */
  readonly interval?: TimeSpan;
  /**
   * The time after which an unfinished checkpoint is given up.
   * @default '10 min'
   */
  readonly timeout?: TimeSpan;
  /**
   * The shortest time between the end of one checkpoint and the start of the next.
   * @default The next checkpoint may start at once.
   */
  readonly minPause?: TimeSpan;
  /**
   * Whether a record may affect the state more than once after a recovery.
   * @default 'exactly-once'
   */
  readonly mode?: 'exactly-once' | 'at-least-once';
  /**
   * How many completed checkpoints are kept.
   * @default 1
   */
  readonly retained?: Count;
  /**
   * Whether the checkpoints are kept when the job is cancelled, so that its state is not lost.
   * @default `true` if there is a checkpoint directory.
   */
  readonly retainOnCancellation?: boolean;
  /**
   * Whether a checkpoint uploads only what has changed since the last one.
   * @default `true` with RocksDB.
   */
  readonly incremental?: boolean;
  /**
   * Whether checkpoint barriers may overtake records, which keeps checkpoints fast under back pressure.
   * @default false
   */
  readonly unaligned?: boolean;
  /**
   * The directory for checkpoints. Nothing is appended to it.
   * @default `<state.directory>/<clusterId>/checkpoints`
   */
  readonly directory?: Line;
}

export interface RocksDbProps {
  /**
   * Whether all RocksDB instances in a slot share that slot's managed memory.
   * @default `true` from Flink 1.10.
   */
  readonly managed?: boolean;
  /**
   * A fixed budget for each slot, which RocksDB uses instead of managed memory. It lies outside Flink's pools.
   * @default None.
   */
  readonly fixedPerSlot?: MemorySize;
  /**
   * The share of the budget that write buffers may take.
   * @default 0.5
   */
  readonly writeBufferRatio?: Fraction;
  /**
   * The share of the cache that is reserved for indexes and filters.
   * @default 0.1
   */
  readonly highPriorityRatio?: Fraction;
  /**
   * The size of one write buffer.
   * @default '64m'
   */
  readonly writeBufferSize?: MemorySize;
  /**
   * The most write buffers that one state can have.
   * @default 2
   */
  readonly writeBufferCount?: Count;
  /**
   * The block cache of each state. It applies only if there is no shared budget.
   * @default '8m'
   */
  readonly blockCacheSize?: MemorySize;
  /**
   * The number of states in one keyed operator, including its timers. Only the memory checks use it.
   * @default 1
   */
  readonly states?: Count;
  /**
   * The number of keyed operators in one slot. Only the memory checks use it.
   * @default 1
   */
  readonly operators?: Count;
}

/** How a job restarts after a failure. */
export type RestartStrategy =
  | { readonly type: 'none' }
  | {
      readonly type: 'fixed-delay';
      /**
       * How many times the job is restarted before it fails.
       * @default Flink's default.
       */
      readonly attempts?: Count;
      /**
       * The time to wait before each restart.
       * @default Flink's default.
       */
      readonly delay?: TimeSpan;
    }
  | {
      readonly type: 'failure-rate';
      /**
       * How many failures within `interval` are tolerated.
       * @default Flink's default.
       */
      readonly failures?: Count;
      /**
       * The time over which failures are counted.
       * @default Flink's default.
       */
      readonly interval?: TimeSpan;
      /**
       * The time to wait before each restart.
       * @default Flink's default.
       */
      readonly delay?: TimeSpan;
    }
  | {
      readonly type: 'exponential-delay';
      /**
       * The time to wait before the first restart.
       * @default Flink's default.
       */
      readonly initialBackoff?: TimeSpan;
      /**
       * The longest time to wait before a restart.
       * @default Flink's default.
       */
      readonly maxBackoff?: TimeSpan;
    };

export type HighAvailability = KubernetesHighAvailability | ZooKeeperHighAvailability;

export interface KubernetesHighAvailability {
  readonly type: 'kubernetes';
  /**
   * The directory for the JobManager's recovery data.
   * @default `<state.directory>/<clusterId>/ha`
   */
  readonly storageDirectory?: Line;
}

export interface ZooKeeperHighAvailability {
  readonly type: 'zookeeper';
  /**
   * The ZooKeeper servers, each as `host:port`.
   * @minItems 1
   */
  readonly quorum: readonly Line[];
  /**
   * The parent znode, below which each cluster id gets a znode of its own.
   * @default '/flink'
   */
  readonly root?: Line;
  /**
   * The directory for the JobManager's recovery data.
   * @default `<state.directory>/<clusterId>/ha`
   */
  readonly storageDirectory?: Line;
}
