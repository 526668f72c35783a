export { YarnCluster } from './yarn-cluster';
