import { FlinkplanError } from '../../flink/error';
import { GIB, MIB } from '../../flink/units';
import type { MemorySize } from '../../props/values';
import type { YarnClusterProps } from '../../props/yarn';
import { toBytes } from '../../props/quantities';
import type { YarnLimits } from './plan';

/** The properties of a `yarn-site.xml`. */
export type YarnSite = ReadonlyMap<string, string>;

export function limitsOf(cluster: YarnClusterProps = {}, site?: YarnSite): YarnLimits {
  const number = (...names: string[]): number | undefined => {
    const name = names.find((candidate) => site?.has(candidate));
    const text = name && site?.get(name);
    // -1 leaves it to the node's hardware.
    if (text === undefined || text === '-1') return undefined;
    if (/^\d+$/.test(text)) return Number(text);
    throw new FlinkplanError(
      `${name ?? ''} in ${cluster.siteFile ?? ''} is "${text}", not a whole number; correct it, or give the limit in cluster`,
    );
  };
  const size = (prop: MemorySize | undefined, ...names: string[]): number | undefined => {
    if (prop !== undefined) return toBytes(prop);
    const mebibytes = number(...names);
    return mebibytes === undefined ? undefined : mebibytes * MIB;
  };

  const isFair = site?.get('yarn.resourcemanager.scheduler.class')?.endsWith('FairScheduler');
  const minimum = size(cluster.minimumAllocation, 'yarn.scheduler.minimum-allocation-mb');
  const increment = size(
    cluster.incrementAllocation,
    'yarn.resource-types.memory-mb.increment-allocation',
    'yarn.scheduler.increment-allocation-mb',
  );
  const { memory, vcores } = cluster.queueCapacity ?? {};
  return {
    stated: site !== undefined || minimum !== undefined || increment !== undefined,
    scheduler: cluster.scheduler ?? (isFair ? 'fair' : 'capacity'),
    minimum: Math.max(MIB, minimum ?? GIB),
    increment: Math.max(MIB, increment ?? GIB),
    // An edge node's file often leaves the maximum out, so Hadoop's default would be a guess, and a false error.
    maximum: size(cluster.maximumAllocation, 'yarn.scheduler.maximum-allocation-mb'),
    maximumVcores: cluster.maximumVcores ?? number('yarn.scheduler.maximum-allocation-vcores'),
    maximumAttempts: number('yarn.resourcemanager.am.global.max-attempts', 'yarn.resourcemanager.am.max-attempts'),
    nodeMemory: size(cluster.node?.memory, 'yarn.nodemanager.resource.memory-mb'),
    nodeVcores: cluster.node?.vcores ?? number('yarn.nodemanager.resource.cpu-vcores'),
    queueMemory: memory === undefined ? undefined : toBytes(memory),
    queueVcores: vcores,
  };
}
