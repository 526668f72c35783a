import { shellWord } from '../text/shell-quoting';

/** What Flink's `lib/` must gain and lose before a process starts. */
export interface LibChanges {
  /** Jars of the distribution's `opt/`, such as `metrics-prometheus`. */
  readonly fromOpt: string[];
  readonly fetched: FetchedJar[];
  /** Shell patterns. */
  readonly removed: string[];
}

export interface FetchedJar {
  /** A URL, or an absolute path. */
  readonly source: string;
  readonly sha256: string;
}

/** `group:artifact:version`, and the checksum that keeps a repository from handing out anything else. */
export type Artifact = readonly [coordinates: string, sha256: string];

export function inRepository(repository: string, [coordinates, sha256]: Artifact): FetchedJar {
  const [group = '', name = '', version = ''] = coordinates.split(':');
  const path = [repository.replace(/\/+$/, ''), ...group.split('.'), name, version, `${name}-${version}.jar`];
  return { source: path.join('/'), sha256 };
}

/** Bash that makes the changes in the working folder. `home` is a shell word; `download` takes a file and a URL. */
export function libCommands({ fromOpt, fetched, removed }: LibChanges, home: string, download: string): string[] {
  return [
    ...(removed.length > 0 ? [`rm -f -- ${removed.join(' ')}`] : []),
    ...[...new Set(fromOpt)].map((name) => `cp --remove-destination ${home}/opt/flink-${name}-[0-9]*.jar .`),
    ...fetched.flatMap(({ source, sha256 }) => {
      const file = source.slice(source.lastIndexOf('/') + 1);
      return [
        // It may be a link into the distribution.
        `rm -f ${file}`,
        source.startsWith('/') ? `cp ${shellWord(source)} .` : `${download} ${file} ${shellWord(source)}`,
        `sha256sum --check --quiet <<<'${sha256}  ${file}'`,
      ];
    }),
  ];
}
