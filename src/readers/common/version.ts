import { FlinkplanError } from '../../flink/error';
import { supports, type Feature } from '../../flink/features';
import { NEWEST_PATCHES } from '../../flink/releases';
import { NEWEST_RELEASE, parseVersion, type FlinkVersion } from '../../flink/version';

export interface ChosenVersion {
  readonly version: FlinkVersion;
  /** The releases that the files may be for. It is present only if the version had to be assumed. */
  readonly possibleReleases?: readonly string[];
}

const KNOWN_VERSIONS = NEWEST_PATCHES.map((release) => parseVersion(release));

/**
 * Chooses the Flink version to check the files against. A stated version always wins. Otherwise this assumes the newest
 * version that has the features in `used`, and ignores any feature that would rule out every remaining version.
 */
export function chooseVersion(stated: FlinkVersion | undefined, used: readonly Feature[] = []): ChosenVersion {
  if (stated) return { version: stated };
  const possible = used.reduce((versions, feature) => {
    const fitting = versions.filter((version) => supports(version, feature));
    return fitting.length > 0 ? fitting : versions;
  }, KNOWN_VERSIONS);
  return {
    version: possible.at(-1) ?? parseVersion(NEWEST_RELEASE),
    possibleReleases: possible.map(({ release }) => release),
  };
}

/** Parses a Flink version. Instead of throwing, it returns `undefined` for text that is not a supported version. */
export function tryParseVersion(text: string | undefined): FlinkVersion | undefined {
  try {
    return text === undefined ? undefined : parseVersion(text);
  } catch (error) {
    if (error instanceof FlinkplanError) return undefined;
    throw error;
  }
}

/**
 * Finds Flink's version in an image name. A number counts only if it follows the word `flink`, because any other number
 * may be the version of the job.
 */
export function parseImageVersion(image = ''): FlinkVersion | undefined {
  const name = image.slice(image.lastIndexOf('/') + 1);
  return tryParseVersion(/(?:^(?:py)?flink:v?|flink[-_]?)(\d+\.\d+(?:\.\d+)?)(?!\d)/.exec(name)?.[1]);
}
