import { FlinkplanError } from '../../flink/error';
import { supports, type Feature } from '../../flink/features';
import { NEWEST_PATCHES } from '../../flink/releases';
import { NEWEST_RELEASE, parseVersion, type FlinkVersion } from '../../flink/version';

export interface ChosenVersion {
  readonly version: FlinkVersion;
  /** Only if the version is assumed. */
  readonly possibleReleases?: readonly string[];
}

const KNOWN_VERSIONS = NEWEST_PATCHES.map((release) => parseVersion(release));

/** The version that is stated; else the newest with the features that the files use, as far as one has them all. */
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

/** Nothing for text that names no Flink that we could plan. */
export function tryParseVersion(text: string | undefined): FlinkVersion | undefined {
  try {
    return text === undefined ? undefined : parseVersion(text);
  } catch (error) {
    if (error instanceof FlinkplanError) return undefined;
    throw error;
  }
}

/** The tag of any other image is the version of a job, unless it says `flink`. */
export function parseImageVersion(image = ''): FlinkVersion | undefined {
  const name = image.slice(image.lastIndexOf('/') + 1);
  return tryParseVersion(/(?:^(?:py)?flink:v?|flink[-_]?)(\d+\.\d+(?:\.\d+)?)(?!\d)/.exec(name)?.[1]);
}
