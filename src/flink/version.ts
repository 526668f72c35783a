import { FlinkplanError } from './error';
import { NEWEST_PATCHES, SKIPPED_PATCHES } from './releases';

export interface FlinkVersion {
  /** The release that runs, such as `1.20.5`. */
  readonly release: string;
  /** The minor version, such as `1.20`. */
  readonly minor: string;
  /**
   * The release whose behaviour flinkplan assumes. It equals `release`, unless flinkplan does not know that one. Then it
   * is the nearest earlier release that flinkplan knows, or else the oldest.
   */
  readonly plannedAs: string;
}

const [OLDEST] = NEWEST_PATCHES;
export const NEWEST_RELEASE: string = NEWEST_PATCHES.at(-1) ?? OLDEST;

/** Parses a version such as `1.20` or `1.20.5`. A vendor's build, such as `1.18.1-amzn-0`, counts as its release. */
export function parseVersion(given: string): FlinkVersion {
  const text = typeof given === 'string' ? given.replace(/^(\d+\.\d+\.\d+)-[a-z][\w.-]*$/i, '$1') : given;
  // A number is refused and not converted, because the number 1.20 cannot be told from 1.2.
  const match =
    typeof text === 'string' ? /^(0|[1-9]\d{0,2})\.(0|[1-9]\d{0,2})(\.(?:0|[1-9]\d{0,2}))?$/.exec(text) : null;
  if (!match) {
    throw new FlinkplanError(
      `${JSON.stringify(text)} is not a Flink version; write a string such as '1.20' or '1.20.5'`,
    );
  }
  if (isBefore(text, minorVersion(OLDEST))) {
    throw new FlinkplanError(
      `Flink ${text} is too old: flinkplan knows ${minorVersion(OLDEST)} to ${minorVersion(NEWEST_RELEASE)}. ` +
        'Upgrade Flink; before 1.6 it also fails on Hadoop 3.1',
    );
  }

  const minor = minorVersion(text);
  const newestPatch = NEWEST_PATCHES.find((known) => minorVersion(known) === minor);
  if (!newestPatch && isBefore(text, NEWEST_RELEASE)) {
    const sameMajor = NEWEST_PATCHES.findLast((known) => isBefore(known, text)) ?? OLDEST;
    throw new FlinkplanError(`there is no Flink ${minor}; the nearest earlier release is ${sameMajor}`);
  }
  const release = match[3] ? text : (newestPatch ?? `${minor}.0`);
  if (SKIPPED_PATCHES.includes(release))
    throw new FlinkplanError(`Flink ${release} was never published; the newest patch is ${newestPatch ?? ''}`);
  const newestKnown = newestPatch ?? NEWEST_RELEASE;
  return { release, minor, plannedAs: isBefore(newestKnown, release) ? newestKnown : release };
}

/** Parses a release from before the oldest known one. Existing files may be for such a release, but props may not. */
export function tryParseOlderVersion(text: string): FlinkVersion | undefined {
  const isRelease = /^(0\.(9|10)|1\.[0-6])(\.[0-6])?$/.test(text);
  return isRelease ? { release: text, minor: minorVersion(text), plannedAs: OLDEST } : undefined;
}

export function isOlderThanKnown({ release, plannedAs }: FlinkVersion): boolean {
  return isBefore(release, plannedAs);
}

export function minorVersion(release: string): string {
  return release.split('.', 2).join('.');
}

/** Drops a trailing `.0`, so that `1.15.0` is shown as `1.15`. */
export function formatReleaseWithoutZeroPatch(release: string): string {
  return release.replace(/^(\d+\.\d+)\.0$/, '$1');
}

export function isBefore(release: string, other: string): boolean {
  return convertReleaseToSortableNumber(release) < convertReleaseToSortableNumber(other);
}

const sortableNumbers = new Map<string, number>();

function convertReleaseToSortableNumber(release: string): number {
  let value = sortableNumbers.get(release);
  if (value === undefined) {
    const [major = 0, minor = 0, patch = 0] = release.split('.').map(Number);
    sortableNumbers.set(release, (value = (major * 1000 + minor) * 1000 + patch));
  }
  return value;
}
