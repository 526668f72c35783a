import type { FetchedJar } from '../../model/lib-changes';
import type { LoggingProps } from '../../props/logging';
import type { Draft } from '../draft/draft';

/**
 * A library that writes Flink's log file. The fields give the library's limits, and any jars that must be added to
 * Flink for it.
 */
export interface LogLibrary {
  readonly name: string;
  /** When rolling by size, it keeps at most this many old files, and silently ignores a higher setting. */
  readonly maxKeptFiles?: number;
  /** When rolling daily, these are the only numbers of old files that it can keep. */
  readonly keptDaysChoices?: readonly number[];
  /** The jars to fetch, and the prop that makes them necessary. */
  readonly extraJars?: { readonly prop: string; readonly artifacts: readonly MavenArtifact[] };
}

export interface MavenArtifact {
  /** In the form `group:artifact:version`. */
  readonly coordinates: string;
  /** The jar is verified against this, so a repository cannot deliver other code under the same name. */
  readonly sha256: string;
}

/**
 * Records in the draft that the library's extra jars must be fetched into `lib/`. If no `mavenRepository` is given,
 * nothing is recorded, and a rule reports the missing prop.
 */
export function recordExtraJarsToFetch(
  draft: Draft,
  { extraJars }: LogLibrary,
  { mavenRepository }: LoggingProps,
): void {
  if (!extraJars || !mavenRepository) return;
  draft.libChanges.fetched.push(
    ...extraJars.artifacts.map((artifact) => resolveJarInMavenRepository(mavenRepository, artifact)),
  );
}

function resolveJarInMavenRepository(repository: string, { coordinates, sha256 }: MavenArtifact): FetchedJar {
  const [group = '', name = '', version = ''] = coordinates.split(':');
  const path = [repository.replace(/\/+$/, ''), ...group.split('.'), name, version, `${name}-${version}.jar`];
  return { source: path.join('/'), sha256 };
}
