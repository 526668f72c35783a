export { FlinkplanError } from '../flink/error';
export type { SizingInput } from './common/input';
export { jobManagerMemory, taskManagerMemory } from './memory/split';
export type * from './memory/types';
export { networkBuffers, type EdgeBuffers, type NetworkBuffers, type NetworkInput } from './network/buffers';
export { topologyFromPlan, type PlanOptions } from './network/plan-json';
export type { Edge, Exchange, Topology, Vertex } from './network/topology';
