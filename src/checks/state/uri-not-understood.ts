import { KNOWN_SCHEMES, parseScheme, pluginForScheme } from '../../flink/file-systems';
import { suggestSpelling } from '../../flink/suggest';
import { isForVendor } from '../../model/plan';
import { hasVariableReference, keepFirstOfEachSetting, listStateAndJobUris } from '../common/named-uris';
import type { Rule } from '../common/rule';

/** Schemes that people write in place of the one that Flink knows. */
const MISTAKEN_SCHEMES: Readonly<Record<string, string>> = {
  gcs: 'gs',
  az: 'abfss',
  azure: 'abfss',
  minio: 's3',
  aws: 's3',
  nfs: 'file',
};

const DEFAULT_SCHEME_KEY = 'fs.default-scheme';

export const uriNotUnderstood: Rule = {
  id: 'uri-not-understood',
  summary: 'A directory, a jar or a savepoint is named by a URI that Flink will probably not find.',
  why: 'Flink fails when it first uses the URI. These are warnings, because a plugin can add any scheme.',
  example: {
    construct: 'FlinkStandalone',
    bad: { state: { directory: 'gcs://streams/flink' } },
    good: { state: { directory: 'gs://streams/flink' } },
  },

  *check(plan) {
    const defaultScheme = plan.config[DEFAULT_SCHEME_KEY];
    if (defaultScheme !== undefined && /^\w+$/.test(defaultScheme)) {
      yield {
        severity: 'warning',
        key: DEFAULT_SCHEME_KEY,
        message: `${DEFAULT_SCHEME_KEY} takes a URI, so with a bare word every path without a scheme fails`,
        help: `write it as ${defaultScheme}://HOST/, or as ${defaultScheme}:///`,
      };
    }
    // A vendor's operator fetches the jar itself, and may have schemes of its own.
    for (const { uri, key, prop } of keepFirstOfEachSetting(plan, listStateAndJobUris(plan))) {
      if (isForVendor(plan) && prop === 'job.jar') continue;
      const problem = hasVariableReference(uri) ? undefined : findProblem(uri, prop);
      if (problem) yield { severity: 'warning', key, prop, ...problem };
    }
  },
};

function findProblem(uri: string, prop: string | undefined): { message: string; help: string } | undefined {
  const scheme = parseScheme(uri);
  if (scheme === undefined) {
    if (prop !== 'job.fromSavepoint' || uri.startsWith('/')) return undefined;
    const help = 'give the whole path that Flink printed, such as s3://bucket/savepoints/savepoint-1a2b3c-4d5e6f';
    return { message: `Flink looks for the savepoint ${uri} in the working folder of its JobManager`, help };
  }
  if (!KNOWN_SCHEMES.includes(scheme)) {
    const meant = MISTAKEN_SCHEMES[scheme] ?? suggestSpelling(scheme, KNOWN_SCHEMES);
    const help = meant ? `did you mean ${meant}://?` : 'correct it, unless a plugin of yours adds that scheme';
    return { message: `no file system of Flink or Hadoop has the scheme ${scheme}:`, help };
  }
  if (pluginForScheme(scheme) !== undefined && !/^\w+:\/\/[^/]/.test(uri)) {
    return { message: `${uri} names no bucket`, help: `start it with ${scheme}://bucket/` };
  }
  return undefined;
}
