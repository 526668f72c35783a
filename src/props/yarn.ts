import type { ClassLoadingProps, FlinkProps } from './flink';
import type { Count, Line, MemorySize } from './values';

export type YarnMode = 'per-job' | 'application' | 'session';

/** Paths are those of the machine that submits; a relative one starts at the script's folder. */
export interface FlinkYarnProps extends FlinkProps {
  /** Without it: `'session'` without a job; else `'per-job'`, or from Flink 2.0 `'application'`. */
  readonly mode?: YarnMode;
  /** Without it, the cluster's default queue. */
  readonly queue?: Line;
  /** The application's name in YARN. Without it, the construct's id. */
  readonly name?: Line;
  /** Without it, none. */
  readonly tags?: readonly Line[];
  /** Without it, the queue's default nodes. */
  readonly nodeLabel?: Line;
  /**
   * Higher goes first. Without it, the queue's default.
   * @asType integer
   * @minimum 0
   */
  readonly priority?: number;
  /** How often YARN starts the JobManager. Without it, once, or twice with high availability. */
  readonly attempts?: Count;
  /** Files and folders for every container's working directory and class path. Without it, none. */
  readonly shipFiles?: readonly Line[];
  /** Folders on HDFS that hold Flink's jars already. Without it, they are uploaded at each submit. */
  readonly providedLibDirs?: readonly Line[];
  /** With false, the script waits for the job and exits with its result. Without it, it returns once submitted. */
  readonly detached?: boolean;
  /** Without it, child first, with the job's jar on the system class path. */
  readonly classLoading?: YarnClassLoadingProps;
  /** Without it, containers are rounded as Hadoop does by default, and no limit is checked. */
  readonly cluster?: YarnClusterProps;
}

export interface YarnClassLoadingProps extends ClassLoadingProps {
  /**
   * Where the job's jar stands on the system class path; `'order'` is by name, and what you get without it.
   * Classes there keep their static state across job restarts. With `'disabled'` they are loaded anew.
   */
  readonly userJar?: 'order' | 'first' | 'last' | 'disabled';
}

/** What the cluster allows. A limit that neither a prop nor the site file gives is not checked. */
export interface YarnClusterProps {
  /** The cluster's `yarn-site.xml`, read at synth time. The other props win over it. */
  readonly siteFile?: Line;
  /** Without it, `'capacity'`. */
  readonly scheduler?: 'capacity' | 'fair';
  /** Without it, 1024 MiB. */
  readonly minimumAllocation?: MemorySize;
  /** The fair scheduler's step. Without it, 1024 MiB. */
  readonly incrementAllocation?: MemorySize;
  /** The largest container. */
  readonly maximumAllocation?: MemorySize;
  /** The most vcores of a container. */
  readonly maximumVcores?: Count;
  /** The size of a NodeManager. */
  readonly node?: { readonly memory?: MemorySize; readonly vcores?: Count };
  /** The most that the queue can ever hold. */
  readonly queueCapacity?: { readonly memory?: MemorySize; readonly vcores?: Count };
}
