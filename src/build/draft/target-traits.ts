import type { Dialect } from '../../flink/conf-file';
import type { FlinkVersion } from '../../flink/version';

/**
 * The ways in which targets differ, as far as the shared builder needs to know. The builder reads these fields, and
 * never checks which target it is building for.
 */
export interface TargetTraits {
  /** Whether Flink starts its own TaskManagers. */
  readonly containerized: boolean;
  /** Whether Flink runs in Kubernetes pods, which can read Secrets, have sidecars and be discovered by Prometheus. */
  readonly runsInPods: boolean;
  /** Whether Flink runs in the foreground through `flink-console.sh`, which reads its own set of logging files. */
  readonly logsToConsole: boolean;
  /** Whether the target chooses `high-availability.cluster-id` itself, and refuses one from the user. */
  readonly choosesHaClusterId: boolean;
  /** Whether REST TLS must be switched on only inside the pods, so that the client that creates them does not see it. */
  readonly hidesRestTlsFromClient: boolean;
  /** The folder of Flink's log files, as a JVM option has to name it. */
  readonly logFolder: string;
  /** The folder for heap dumps and memory profiles, unless the user names one. */
  readonly dumpFolder: string;
  /** The ports for the Prometheus reporter when several processes share a host. */
  readonly sharedHostMetricsPorts: string;

  /** Returns the name of the conf file that the cluster gets: `flink-conf.yaml` or `config.yaml`. */
  dialect(version: FlinkVersion): Dialect;
  /** Whether the keytab must be named only inside the pods, so that the client does not copy it into a Secret. */
  hidesKeytabFromClient(version: FlinkVersion): boolean;
  /** Quotes one JVM option so that it survives the shells between the conf file and the `java` command. */
  quoteJvmOption(option: string, version: FlinkVersion): string;
}
