import { isBefore, type FlinkVersion } from './version';

/** From the release `since` on, and up to but without the release `until`. */
interface ReleaseRange {
  readonly since?: string;
  readonly until?: string;
}

/** Every difference between versions that the option catalogue does not show. */
const FEATURES = {
  // Configuration
  flinkConfYaml: { until: '2.0' },
  configYaml: { since: '1.19' },
  /** Options carry a type, and a value that is not of it fails the start. Before, Flink fell back to the default. */
  typedOptions: { since: '1.10' },
  minutesAsM: { since: '1.15' },
  isoDurations: { since: '2.1' },
  log4j2: { since: '1.11' },
  pekko: { since: '1.18' },
  java17: { since: '1.18' },

  // Memory
  taskManagerProcessModel: { since: '1.10' },
  jobManagerProcessModel: { since: '1.11' },
  /** Heap, off-heap and total Flink memory may all be set; the first two patches compared the wrong sizes. */
  jobManagerSumCheck: { since: '1.11.2' },
  containerJobManagerXms: { since: '1.8' },
  /** The cutoff model subtracts network and managed memory in bytes, not in whole mebibytes. */
  cutoffInBytes: { since: '1.9' },

  // Network buffers
  gateHoldsFloatingBuffer: { since: '1.11' },
  gateTakesExtraAtStart: { since: '1.11', until: '1.12' },
  zeroBuffersPerChannel: { since: '1.14' },
  fixedBufferCounts: { since: '2.0' },

  // State
  /** `hashmap` and checkpoint storage, in place of the `filesystem` backend. */
  hashMapBackend: { since: '1.13' },
  kubernetesHa: { since: '1.12' },
  kubernetesHaAlias: { since: '1.16' },
  forStBackend: { since: '2.0' },
  /** 1.20 had a preview of it, outside the distribution. */
  forStBackendJar: { since: '1.20' },
  legacyBackendNames: { until: '2.0' },
  exponentialDelayRestart: { since: '1.13' },

  // Metrics
  reporterFactories: { since: '1.9' },
  /** Flink's own reporters are ready in `plugins/`, each with a factory. Before, their jars were in `opt/`. */
  reporterPlugins: { since: '1.11' },
  /** A reporter's options are logged as it starts, its password included. */
  reporterOptionsLogged: { until: '1.11' },
  /** The class of one of Flink's own reporters leads to its factory, and so into `plugins/`. */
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
  applicationMode: { since: '1.11' },
  runApplicationAction: { since: '1.11', until: '2.0' },
  /** `flink run` takes an application target. */
  runStartsApplications: { since: '2.0' },
  /** `-D` and `-e`. */
  genericFlags: { since: '1.10' },
  sysoutLoggingFlag: { until: '1.12' },
  restoreModeFlag: { since: '1.15' },
  targetFlag: { since: '1.11' },
  claimModeFlag: { since: '1.20' },
  remoteShipFiles: { since: '1.19' },
  yarnPerJob: { until: '2.0' },
  yarnContainerCountFlag: { until: '1.10' },
  /** Flink finds `yarn.*` options in the conf file. Before, queue, name, label and ship files were flags alone. */
  yarnOptionsInConf: { since: '1.10' },

  // Kubernetes
  imageRunsApplication: { since: '1.10' },
  imageJava11: { since: '1.11.1' },
  imageDefaultsToJava11: { since: '1.15' },
  imageDefaultsToJava17: { since: '2.0' },
  imageJava8: { until: '2.0' },
  java21: { since: '2.0' },
  podTemplate: { since: '1.13' },
  hostNetworkOption: { since: '1.15' },
  operator: { since: '1.15' },
  remoteJobJar: { since: '1.19' },
  needsOperatorAfter115: { since: '2.3' },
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

export function releasesWithFeature(feature: Feature): ReleaseRange {
  return FEATURES[feature];
}
