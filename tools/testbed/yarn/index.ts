export type { Container } from './containers';
export type { EdgeNode } from './edge-node';
export type { KerberosUser } from './kerberos';
export type { Application, ApplicationState } from './resource-manager';
export { YarnCluster, type YarnClusterOptions } from './yarn-cluster';
