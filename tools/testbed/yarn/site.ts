import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSite, type Properties } from './hadoop';

export type Scheduler = 'capacity' | 'fair';

const QUEUES = ['default', 'etl'];
const SCHEDULERS = 'org.apache.hadoop.yarn.server.resourcemanager.scheduler';
const CAPACITY = 'yarn.scheduler.capacity';

/** One node that claims more than the machine has, so that plans of a realistic size are granted. */
export const YARN_SITE: Properties = {
  'yarn.resourcemanager.hostname': 'localhost',
  'yarn.resourcemanager.connect.retry-interval.ms': '500',
  'yarn.resourcemanager.nodemanagers.heartbeat-interval-ms': '250',
  'yarn.cluster.max-application-priority': '10',
  'yarn.scheduler.minimum-allocation-mb': '1024',
  'yarn.scheduler.maximum-allocation-mb': '32768',
  'yarn.scheduler.maximum-allocation-vcores': '4',
  'yarn.nodemanager.hostname': 'localhost',
  'yarn.nodemanager.resource.memory-mb': '65536',
  'yarn.nodemanager.resource.cpu-vcores': '32',
  'yarn.nodemanager.disk-health-checker.enable': 'false',
  'yarn.nodemanager.container-monitor.enabled': 'false',
  'yarn.nodemanager.vmem-check-enabled': 'false',
  'yarn.nodemanager.pmem-check-enabled': 'false',
  'yarn.nodemanager.delete.debug-delay-sec': '7200',
};

/** Writes the scheduler's own file into `folder`, and returns what yarn-site.xml needs to select it. */
export function configureScheduler(scheduler: Scheduler, folder: string, overrides: Properties): Properties {
  return scheduler === 'fair' ? configureFair(folder) : configureCapacity(folder, overrides);
}

function configureCapacity(folder: string, overrides: Properties): Properties {
  const queues = QUEUES.flatMap((queue): [string, string][] => [
    [`${CAPACITY}.root.${queue}.capacity`, String(100 / QUEUES.length)],
    [`${CAPACITY}.root.${queue}.user-limit-factor`, String(QUEUES.length)],
  ]);
  writeSite(join(folder, 'capacity-scheduler.xml'), {
    [`${CAPACITY}.root.queues`]: QUEUES.join(','),
    [`${CAPACITY}.maximum-am-resource-percent`]: '1',
    // The default calculator grants one vcore, whatever was asked for.
    [`${CAPACITY}.resource-calculator`]: 'org.apache.hadoop.yarn.util.resource.DominantResourceCalculator',
    ...Object.fromEntries(queues),
    // This file wins over yarn-site.xml.
    ...Object.fromEntries(Object.entries(overrides).filter(([key]) => key.startsWith(CAPACITY))),
  });
  return { 'yarn.resourcemanager.scheduler.class': `${SCHEDULERS}.capacity.CapacityScheduler` };
}

function configureFair(folder: string): Properties {
  const file = join(folder, 'fair-scheduler.xml');
  writeFileSync(file, `<allocations>${QUEUES.map((queue) => `<queue name="${queue}"/>`).join('')}</allocations>\n`);
  return {
    'yarn.resourcemanager.scheduler.class': `${SCHEDULERS}.fair.FairScheduler`,
    'yarn.scheduler.fair.allocation.file': file,
    // Else the user root is sent to the queue of that name, which is no leaf.
    'yarn.scheduler.fair.user-as-default-queue': 'false',
  };
}
