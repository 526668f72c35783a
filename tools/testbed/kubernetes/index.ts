export { KubernetesCluster } from './cluster';
export { OUTSIDE_FILES } from './outside-files';
