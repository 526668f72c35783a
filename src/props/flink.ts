import type { Topology } from '../sizing/network/topology';
import type { LoggingProps } from './logging';
import type { JobManagerProps, TaskManagerProps } from './memory';
import type { MetricsProps } from './metrics';
import type { SecurityProps } from './security';
import type { HighAvailability, RestartStrategy, StateProps } from './state';
import type { Count, Line, SecretKeyRef, SecretValue } from './values';

/** What every construct takes. `{ flinkVersion }` alone gives a cluster that starts. */
export interface FlinkProps {
  /** Such as `'1.20.5'`; `'1.20'` means its newest known patch. */
  readonly flinkVersion: string;
  /**
   * Names the resources, the HA data and the state directories, so changing it loses a running job's state.
   * Without it, the construct's id in kebab case.
   * @format file-name
   */
  readonly clusterId?: string;
  /** Without it, one of 1600 MiB. */
  readonly jobManager?: JobManagerProps;
  /** Without it, 1728 MiB and one slot each. */
  readonly taskManager?: TaskManagerProps;
  /** With it, the deployment is an application. Without it, a session cluster. */
  readonly job?: JobProps;
  /** Without it, state is on the heap and has nowhere durable to go. */
  readonly state?: StateProps;
  /** Without it, a job restarts only if it takes checkpoints. */
  readonly restartStrategy?: RestartStrategy;
  /** Without it, a JobManager that restarts has forgotten its jobs and their checkpoints. */
  readonly highAvailability?: HighAvailability;
  /** Without it, no Kerberos and no TLS. */
  readonly security?: SecurityProps;
  /** Without it, INFO to a rolling file, and on Kubernetes to the console too. */
  readonly logging?: LoggingProps;
  /** Without it, metrics reach the web UI alone. */
  readonly metrics?: MetricsProps;
  /** Without it, child first. */
  readonly classLoading?: ClassLoadingProps;
  /** Where finished jobs are archived for the history server. Without it, they are not. */
  readonly jobArchive?: Line;
  /** `'lossy'` waits longer for partitions, RPC and heartbeats, for overlay networks. Without it, Flink's timeouts. */
  readonly networkPreset?: 'lossy';
  /** For hunting OOM kills. Without it, none. */
  readonly diagnostics?: DiagnosticsProps;
  /** Picks the image tag, and how JVM options are spelled. Without it, that of Flink's official image. */
  readonly javaVersion?: 8 | 11 | 17 | 21;
  /**
   * Environment variables of both roles. Without it, none.
   * @propertyNames { "format": "variable" }
   */
  readonly env?: Readonly<Record<string, string | SecretKeyRef>>;
  /**
   * Any Flink key, checked like the rest. One that a prop sets differently is an error.
   * @propertyNames { "format": "key" }
   */
  readonly config?: Readonly<Record<string, string | number | boolean>>;
  /**
   * Flink keys with secret values, such as `s3.secret-key`. They join the configuration as Flink starts.
   * @propertyNames { "format": "key" }
   */
  readonly secretConfig?: Readonly<Record<string, SecretValue>>;
  /** Findings to accept. Without it, every error stops the synth. */
  readonly suppress?: readonly Suppression[];
}

export interface JobProps {
  /** A path in the image, or on YARN on the machine that submits; a URI where Flink can fetch one. */
  readonly jar: Line;
  /**
   * Without it, the jar's `Main-Class`.
   * @format class-name
   */
  readonly mainClass?: string;
  /** They reach `main()` unchanged. Without it, none. */
  readonly args?: readonly string[];
  /**
   * Without it, all slots of `taskManager.replicas`, or of one TaskManager.
   * @asType integer
   * @minimum 1
   * @maximum 32768
   */
  readonly parallelism?: number;
  /** For the network buffer checks; see `topologyFromPlan`. Without it, the plan says how many shuffles would fit. */
  readonly topology?: Topology | Shuffles;
  /** A savepoint or retained checkpoint to start from. Without it, the job starts empty unless HA knows better. */
  readonly fromSavepoint?: Line;
  /** Without it, state that no operator claims fails the restore. */
  readonly allowNonRestoredState?: boolean;
}

/** Short for a line of vertices at the job's parallelism with that many `keyBy` or `rebalance` steps. */
export interface Shuffles {
  /** @maximum 1000 */
  readonly shuffles: Count;
}

export interface ClassLoadingProps {
  /** Without it, the job's classes win over Flink's. */
  readonly order?: 'child-first' | 'parent-first';
  /** Prefixes of classes that come from Flink's class path all the same. Without it, Flink's own list alone. */
  readonly parentFirstPatterns?: readonly Line[];
}

/** Each is off unless it is set. All but the RocksDB metrics apply to both roles. */
export interface DiagnosticsProps {
  /** The JVM's account of its native memory, for `jcmd <pid> VM.native_memory` and printed at exit. */
  readonly nativeMemoryTracking?: boolean;
  /** Rolling GC logs, beside Flink's log. */
  readonly gcLog?: boolean;
  /** A heap dump on `OutOfMemoryError`. */
  readonly heapDump?: boolean;
  /** A profile for `jeprof` after each GiB allocated. On YARN, give the path of `libjemalloc.so` on the nodes. */
  readonly jemallocProfiling?: boolean | { readonly library: Line };
  /** The size and use of RocksDB's block cache and memtables, as metrics. */
  readonly rocksdbMetrics?: boolean;
  /**
   * Where dumps and profiles go. Without it, YARN's log folder, or a volume that outlives the container but not the pod.
   * @format plain-path
   */
  readonly directory?: string;
}

export interface Suppression {
  /** A rule id, such as `'heap-too-small'`. */
  readonly rule: Line;
  /** Why the finding does not apply. It is shown in the plan. */
  readonly reason: Line;
}
