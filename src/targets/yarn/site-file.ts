import type * as Xml from 'fast-xml-parser';
import { FlinkplanError } from '../../flink/error';
import type { YarnSite } from '../../plan/yarn/limits';
import { readUserFile } from '../user-file';

const PROP = 'cluster.siteFile';

interface SiteDocument {
  readonly configuration?: { readonly property?: readonly { readonly name?: unknown; readonly value?: unknown }[] };
}

export function readSiteFile(path: string): YarnSite {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few apps need it, and constructors cannot await
  const { XMLParser, XMLValidator } = require('fast-xml-parser') as typeof Xml;
  const text = readUserFile(path, PROP).trimStart();
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw new FlinkplanError(`${PROP} names ${path}, which is not XML: line ${verdict.err.line}: ${verdict.err.msg}`);

  const parser = new XMLParser({
    parseTagValue: false,
    processEntities: false,
    isArray: (name) => name === 'property',
  });
  const { configuration } = parser.parse(text) as SiteDocument;
  if (configuration === undefined)
    throw new FlinkplanError(`${PROP} names ${path}, which has no <configuration>; give the cluster's yarn-site.xml`);

  const site = new Map<string, string>();
  for (const { name, value } of configuration.property ?? []) {
    if (typeof name === 'string' && typeof value === 'string' && value !== '') site.set(name, value);
  }
  // Hadoop lets one property refer to another.
  return new Map(
    [...site].map(([name, value]) => [
      name,
      value.replace(/\$\{([^}]+)\}/g, (reference, other: string) => site.get(other) ?? reference),
    ]),
  );
}
