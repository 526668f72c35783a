/** The jars in `opt/` that serve a URI scheme, as `flink-<name>-<version>.jar`. */
const PLUGIN_OF_SCHEME: ReadonlyMap<string, string> = new Map([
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

export function pluginFor(scheme: string): string | undefined {
  return PLUGIN_OF_SCHEME.get(scheme);
}

export function schemeOf(uri: string): string | undefined {
  return /^([a-z][a-z0-9+.-]*):\//i.exec(uri)?.[1]?.toLowerCase();
}

/** The path of a URI that names a file on the machine itself, or of a plain path. */
export function localPathOf(uri: string): string | undefined {
  const scheme = schemeOf(uri);
  if (!scheme) return uri;
  return scheme === 'file' || scheme === 'local' ? uri.replace(/^\w+:\/*/, '/') : undefined;
}
