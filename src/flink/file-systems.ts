import type { Feature } from './features';

/** The plugins that the distribution keeps in `opt/`, each with what it takes to be there. */
export const OPTIONAL_PLUGINS: ReadonlyMap<string, Feature | undefined> = new Map([
  ['s3-fs-hadoop', undefined],
  ['s3-fs-presto', undefined],
  ['oss-fs-hadoop', 'ossPlugin'],
  ['azure-fs-hadoop', 'azurePlugin'],
  ['gs-fs-hadoop', 'gsPlugin'],
]);

/** The jars in `opt/` that serve a URI scheme, as `flink-<name>-<version>.jar`. */
const PLUGIN_BY_SCHEME: ReadonlyMap<string, string> = new Map([
  // Presto's S3 client is the one that Flink recommends for checkpoints, but only Hadoop's also serves file sinks.
  ['s3', 's3-fs-hadoop'],
  ['s3a', 's3-fs-hadoop'],
  ['s3p', 's3-fs-presto'],
  ['gs', 'gs-fs-hadoop'],
  ['oss', 'oss-fs-hadoop'],
  ...['wasb', 'wasbs', 'abfs', 'abfss'].map((scheme) => [scheme, 'azure-fs-hadoop'] as const),
]);

/** Schemes that only Hadoop's own jars serve. */
export const HADOOP_SCHEMES: readonly string[] = ['hdfs', 'viewfs', 'webhdfs'];

/** The plugin for a scheme. Several can serve `s3`, so one that is chosen already will do. */
export function pluginForScheme(scheme: string, chosen: readonly string[] = []): string | undefined {
  return (scheme === 's3' ? chosen.find((name) => name.startsWith('s3-')) : undefined) ?? PLUGIN_BY_SCHEME.get(scheme);
}

export function parseScheme(uri: string): string | undefined {
  return /^([a-z][a-z0-9+.-]*):\//i.exec(uri)?.[1]?.toLowerCase();
}

/** The path of a URI that names a file on the machine itself, or of a plain path. */
export function toLocalPath(uri: string): string | undefined {
  const scheme = parseScheme(uri);
  if (!scheme) return uri;
  return scheme === 'file' || scheme === 'local' ? uri.replace(/^\w+:\/*/, '/') : undefined;
}
