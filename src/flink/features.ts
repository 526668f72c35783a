import { isBefore, type FlinkVersion } from './version';

/** The releases that have a feature. `since` is the first one with it, and `until` is the first one without it. */
interface ReleaseRange {
  readonly since?: string;
  readonly until?: string;
}

/** Every difference between versions that the option catalogue does not show. */
const FEATURES = {
  // Configuration
  flinkConfYaml: { until: '2.0' },
  configYaml: { since: '1.19' },

  minutesAsM: { since: '1.15' },
  isoDurations: { since: '2.1' },
  log4j2: { since: '1.11' },

  java17: { since: '1.18' },

  // Memory
  taskManagerProcessModel: { since: '1.10' },
  jobManagerProcessModel: { since: '1.11' },
  /**
   * Flink accepts a JobManager whose heap, off-heap and Flink memory are all set. Flink 1.11.0 and 1.11.1 refuse this
   * combination because of a bug.
   */
  jobManagerSumCheck: { since: '1.11.2' },
  containerJobManagerXms: { since: '1.8' },
  /**
   * Flink's old memory model, the cutoff model, subtracts network and managed memory in bytes, not in whole mebibytes.
   */
  cutoffInBytes: { since: '1.9' },

  // Network buffers
  gateHoldsFloatingBuffer: { since: '1.11' },
  gateTakesExtraAtStart: { since: '1.11', until: '1.12' },
  zeroBuffersPerChannel: { since: '1.14' },
  fixedBufferCounts: { since: '2.0' },

  // State
  /** The `hashmap` backend with a separate checkpoint storage replaces the `filesystem` backend. */
  hashMapBackend: { since: '1.13' },
  kubernetesHa: { since: '1.12' },
  kubernetesHaAlias: { since: '1.16' },
  /** Each job has its own place in the HA data, which Flink deletes when the job ends. */
  haDataByJob: { since: '1.14' },
  /** One leader election serves all components of a JobManager. In older versions each component has its own. */
  singleLeaderElection: { since: '1.15' },
  /** High availability also notes that a whole application has ended, and not only each job. */
  applicationResults: { since: '2.3' },
  forStBackend: { since: '2.0' },
  /** Flink 1.20 accepts the ForSt backend as a preview, if the user adds its jar. */
  forStBackendJar: { since: '1.20' },
  legacyBackendNames: { until: '2.0' },
  exponentialDelayRestart: { since: '1.13' },
  /** Savepoints have one format for all state backends. In older versions each backend has its own. */
  canonicalSavepoints: { since: '1.13' },
  /** Kryo 5 replaces Kryo 2, and cannot read all that Kryo 2 has written. */
  kryo5: { since: '2.0' },
  metadataFormat3: { since: '1.11' },
  metadataFormat4: { since: '1.16' },
  metadataFormat5: { since: '2.0' },
  metadataFormat6: { since: '2.1' },

  // Metrics
  reporterFactories: { since: '1.9' },
  /** The bundled reporters are in `plugins/`, and each has a factory. In older versions their jars are in `opt/`. */
  reporterPlugins: { since: '1.11' },
  /** Flink logs a reporter's options when it starts the reporter, including its password. */
  reporterOptionsLogged: { until: '1.11' },
  /** If a bundled reporter is named by its class, Flink still finds its factory in `plugins/`. */
  reporterClassFindsPlugin: { until: '1.16' },
  reporterClasses: { until: '1.17' },
  metricLabelExcludes: { since: '1.10' },
  additionalMetricLabels: { since: '1.15' },
  metricFilters: { since: '1.16' },
  pushGatewayGroupingKey: { since: '1.10' },
  pushGatewayUrl: { since: '1.15' },
  influxDbReporter: { since: '1.8' },
  influxDbHttps: { since: '1.12' },
  shuffleMetrics: { since: '1.9' },
  numRestartsMetric: { since: '1.10' },
  metaspaceMetrics: { since: '1.12' },
  backPressureTimeMetric: { since: '1.13' },

  // Command line
  /** The start scripts take `lib/` from `FLINK_LIB_DIR`. Flink 1.9 overwrites that variable, and 1.14 does not. */
  libDirVariable: { since: '1.14' },
  applicationMode: { since: '1.11' },
  runApplicationAction: { since: '1.11', until: '2.0' },
  /** `flink run` takes an application target. */
  runStartsApplications: { since: '2.0' },
  /** The client has the flags `-D` and `-e`. */
  genericFlags: { since: '1.10' },
  sysoutLoggingFlag: { until: '1.12' },
  restoreModeFlag: { since: '1.15' },
  targetFlag: { since: '1.11' },
  claimModeFlag: { since: '1.20' },
  remoteShipFiles: { since: '1.19' },
  yarnPerJob: { until: '2.0' },
  /** The job's jar can be left off the system class path. Flink 1.8 and 1.9 refuse that, and 1.7 was not read. */
  userJarDisabled: { since: '1.10' },
  /** `-yt` takes single files. Older versions ship only folders. */
  shipsSingleFiles: { since: '1.10' },
  /** The client's Kerberos login reads `-D` options. */
  loginReadsFlags: { since: '1.17' },
  yarnContainerCountFlag: { until: '1.10' },
  /** The queue, the name, the node label and the files to ship have keys. In older versions only flags can set them. */
  yarnOptionsInConf: { since: '1.10' },

  // Jobs without a jar
  pythonApplications: { since: '1.12' },
  pythonYarnApplications: { since: '1.15' },
  /** The Table API takes a whole statement set, and reads the cluster's configuration. */
  sqlApplications: { since: '1.15' },
  sqlDriver: { since: '2.0' },
  /** The SQL client reads `sql-client-defaults.yaml`. */
  sqlClientEnvironmentFile: { until: '1.14' },

  // Kubernetes
  imageRunsHistoryServer: { since: '1.12' },
  imageRunsApplication: { since: '1.10.1' },
  imageLoadsJemalloc: { since: '1.12' },
  /** `standalone-job` takes the job's jar with `--jars`. Older versions search the class path for a main class. */
  standaloneJarsFlag: { since: '1.19' },
  nativeKubernetes: { since: '1.10' },
  /** Keys set the labels, annotations, node selector and tolerations of native pods. */
  nativePodOptions: { since: '1.11' },
  /** A native cluster's objects belong to its Deployment. In Flink 1.10 they belong to its internal Service. */
  deploymentOwnsCluster: { since: '1.11' },
  /** An internal native cluster has the Service `<id>-rest`. In Flink 1.10 the Service `<id>` has the REST port. */
  nativeRestService: { since: '1.11' },
  /** A native TaskManager mounts each logging file that the JobManager sees, also one that is not in the ConfigMap. */
  nativeMountsImageLogFiles: { since: '1.10', until: '1.11' },
  /** After it has created a native cluster, the client fails if it cannot resolve the name of that Service yet. */
  nativeClientResolvesService: { since: '1.11', until: '1.13' },
  /** Native pods start through the image's entrypoint, and read `log4j-console.properties`. */
  nativeUsesImageEntrypoint: { since: '1.12' },
  /** Kubernetes HA finds the ConfigMaps to clean up by their labels, and not by their names. */
  haCleanupByLabel: { until: '1.19' },
  imageJava11: { since: '1.11.1' },
  imageDefaultsToJava11: { since: '1.15' },
  imageDefaultsToJava17: { since: '2.0' },
  imageJava8: { until: '2.0' },
  java21: { since: '2.0' },
  podTemplate: { since: '1.13' },
  hostNetworkOption: { since: '1.15' },
  operator: { since: '1.15' },
  autoscalerMetrics: { since: '1.17' },
  remoteJobJar: { since: '1.19' },
  s3NativePlugin: { since: '2.3' },
  ossPlugin: { since: '1.8' },
  azurePlugin: { since: '1.9' },
  gsPlugin: { since: '1.15' },
  fileSystemPlugins: { since: '1.9' },
  /** `flink-console.sh` passes JVM options through `eval`. */
  consoleEvaluatesOptions: { since: '1.14' },
  consoleLogFile: { since: '1.11' },
} as const satisfies Record<string, ReleaseRange>;

export type Feature = keyof typeof FEATURES;

export function supports(version: FlinkVersion, feature: Feature): boolean {
  const { since, until } = releasesWithFeature(feature);
  return !(since && isBefore(version.plannedAs, since)) && !(until && !isBefore(version.plannedAs, until));
}

/**
 * Returns the release that introduced a feature, if that release is newer than the given version. Otherwise it returns
 * `undefined`.
 */
export function findLaterReleaseThatAddsFeature(version: FlinkVersion, feature: Feature): string | undefined {
  const { since } = releasesWithFeature(feature);
  return since !== undefined && isBefore(version.plannedAs, since) ? since : undefined;
}

export function releasesWithFeature(feature: Feature): ReleaseRange {
  return FEATURES[feature];
}
