import type * as Xml from 'fast-xml-parser';
import { FlinkplanError } from '../../flink/error';
import { MIB } from '../../flink/units';
import type { YarnClusterProps } from '../../props/yarn';
import { readUserFile } from '../common/user-file';
import type { SiteLimits } from './limits';

const PROP = 'cluster.siteFile';

interface SiteDocument {
  readonly configuration?: { readonly property?: readonly { readonly name?: unknown; readonly value?: unknown }[] };
}

/**
 * Reads the limits in a `yarn-site.xml`. A limit that the `cluster` prop also gives is skipped, so a malformed value
 * for it in the file causes no error.
 */
export function readSiteLimits(path: string, cluster: YarnClusterProps): SiteLimits {
  const properties = readSiteProperties(path);
  const readNumber = (givenByProp: unknown, ...names: string[]): number | undefined => {
    const name = names.find((candidate) => properties.has(candidate));
    if (givenByProp !== undefined || name === undefined) return undefined;
    const text = properties.get(name) ?? '';
    // With -1, YARN takes the value from the node's hardware.
    if (text === '-1') return undefined;
    if (/^\d+$/.test(text)) return Number(text);
    throw new FlinkplanError(
      `${name} in ${path} is "${text}", not a whole number; correct it, or give the limit in cluster`,
    );
  };
  const readBytes = (givenByProp: unknown, ...names: string[]): number | undefined => {
    const mebibytes = readNumber(givenByProp, ...names);
    return mebibytes === undefined ? undefined : mebibytes * MIB;
  };

  return {
    scheduler: properties.get('yarn.resourcemanager.scheduler.class')?.endsWith('FairScheduler') ? 'fair' : 'capacity',
    minimum: readBytes(cluster.minimumAllocation, 'yarn.scheduler.minimum-allocation-mb'),
    increment: readBytes(
      cluster.incrementAllocation,
      'yarn.resource-types.memory-mb.increment-allocation',
      'yarn.scheduler.increment-allocation-mb',
    ),
    maximum: readBytes(cluster.maximumAllocation, 'yarn.scheduler.maximum-allocation-mb'),
    maximumVcores: readNumber(cluster.maximumVcores, 'yarn.scheduler.maximum-allocation-vcores'),
    maximumAttempts: readNumber(
      undefined,
      'yarn.resourcemanager.am.global.max-attempts',
      'yarn.resourcemanager.am.max-attempts',
    ),
    nodeMemory: readBytes(cluster.node?.memory, 'yarn.nodemanager.resource.memory-mb'),
    nodeVcores: readNumber(cluster.node?.vcores, 'yarn.nodemanager.resource.cpu-vcores'),
  };
}

function readSiteProperties(path: string): Map<string, string> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Few apps need it, and a constructor cannot await an import.
  const { XMLParser, XMLValidator } = require('fast-xml-parser') as typeof Xml;
  const text = readUserFile(path, PROP).trimStart();
  const validation = XMLValidator.validate(text);
  if (validation !== true) {
    throw new FlinkplanError(
      `${PROP} names ${path}, which is not XML: line ${validation.err.line}: ${validation.err.msg}`,
    );
  }

  const parser = new XMLParser({
    parseTagValue: false,
    processEntities: false,
    isArray: (name) => name === 'property',
  });
  const { configuration } = parser.parse(text) as SiteDocument;
  if (configuration === undefined) {
    throw new FlinkplanError(`${PROP} names ${path}, which has no <configuration>; give the cluster's yarn-site.xml`);
  }

  const written = new Map<string, string>();
  for (const { name, value } of configuration.property ?? []) {
    if (typeof name === 'string' && typeof value === 'string' && value !== '') written.set(name, value);
  }
  // Hadoop lets a value refer to another property as `${name}`.
  const expand = (value: string): string =>
    value.replace(/\$\{([^}]+)\}/g, (reference, other: string) => written.get(other) ?? reference);
  return new Map([...written].map(([name, value]) => [name, expand(value)]));
}
