export { KubernetesCluster, type ClusterOptions, type RunAsOptions, type RunPodsOptions } from './cluster';
export type { Pod } from './objects';
export { OUTSIDE_FILES, imageEntrypoint } from './outside-files';
export type { PodRunner } from './pod-runner';
