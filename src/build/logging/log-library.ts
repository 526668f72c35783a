import type { FetchedJar } from '../../model/lib-changes';
import type { LoggingProps } from '../../props/logging';
import type { Draft } from '../draft/draft';

/** The library that writes Flink's log file, with what it cannot do and the jars that Flink lacks for it. */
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

/** Adds the library's extra jars to `lib/`. Without a repository it adds none, and a rule reports that. */
export function fetchExtraJars(draft: Draft, { extraJars }: LogLibrary, { mavenRepository }: LoggingProps): void {
  if (!extraJars || !mavenRepository) return;
  draft.libChanges.fetched.push(...extraJars.artifacts.map((artifact) => locateJar(mavenRepository, artifact)));
}

function locateJar(repository: string, { coordinates, sha256 }: MavenArtifact): FetchedJar {
  const [group = '', name = '', version = ''] = coordinates.split(':');
  const path = [repository.replace(/\/+$/, ''), ...group.split('.'), name, version, `${name}-${version}.jar`];
  return { source: path.join('/'), sha256 };
}
