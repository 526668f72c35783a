import { listOptionRevisions } from '../../flink/catalogue';
import { FlinkplanError } from '../../flink/error';
import { supports, type Feature } from '../../flink/features';
import { isOfficialImage } from '../../flink/image';
import { isKeyReadBy } from '../../flink/key-status';
import { NEWEST_PATCHES } from '../../flink/releases';
import { checkValue } from '../../flink/value-rules';
import { NEWEST_RELEASE, parseVersion, tryParseOlderVersion, type FlinkVersion } from '../../flink/version';
import type { Place } from '../../model/files-provenance';
import type { Setting } from './setting';

/** A version that something states. `evidence` is present if that is not the checked setting's own resource or call. */
export interface StatedVersion extends FlinkVersion {
  readonly evidence?: Place;
}

export interface ChosenVersion {
  readonly version: FlinkVersion;
  /** The releases that the files may be for. It is present only if the version had to be assumed. */
  readonly possibleReleases?: readonly string[];
  readonly versionEvidence?: Place;
}

/** Matches images such as `start-flink:1.20-0.8.0` and `flink-kafka:1.16.0-scala_2.12`, whose tags go on as a vendor's do. */
export const VENDOR_IMAGE = /flink[\w-]{0,40}:([12]\.\d+(?:\.\d+)?)-(?:\d+\.\d|scala|java)/;

const KNOWN_VERSIONS = NEWEST_PATCHES.map((release) => parseVersion(release));

/**
 * Chooses the Flink version to check the files against. A stated version always wins. Otherwise this assumes the newest
 * version that has the features in `used`, and among those accepts the most of `settings`. It ignores any feature that
 * would rule out every remaining version.
 */
export function chooseVersion(
  stated: StatedVersion | undefined,
  used: readonly Feature[] = [],
  settings: readonly Setting[] = [],
): ChosenVersion {
  if (stated) {
    const { evidence, ...version } = stated;
    return { version, versionEvidence: evidence };
  }
  const withFeatures = used.reduce((versions, feature) => {
    const fitting = versions.filter((version) => supports(version, feature));
    return fitting.length > 0 ? fitting : versions;
  }, KNOWN_VERSIONS);
  const possible = keepBestFitting(withFeatures, settings);
  return {
    version: possible.at(-1) ?? parseVersion(NEWEST_RELEASE),
    possibleReleases: possible.map(({ release }) => release),
  };
}

function keepBestFitting(versions: readonly FlinkVersion[], settings: readonly Setting[]): FlinkVersion[] {
  // Only these keys can tell versions apart.
  const telling = settings.filter(({ key }) => {
    const [first, second] = listOptionRevisions(key);
    return second !== undefined || first?.last !== undefined || first?.first !== `${KNOWN_VERSIONS[0]?.minor ?? ''}.0`;
  });
  const isAccepted = (version: FlinkVersion, { key, value, isUnknown }: Setting): boolean =>
    isKeyReadBy(version, key) && (isUnknown === true || !checkValue(version, key, value));
  const scores = versions.map((version) => telling.filter((setting) => isAccepted(version, setting)).length);
  const best = Math.max(...scores);
  return versions.filter((_, index) => scores[index] === best);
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

/** Parses a resource's field such as `flinkVersion`, which Apache's operator spells `v1_20`, and others `1.20`. */
export function parseVersionField(text: string | undefined): FlinkVersion | undefined {
  return tryParseVersion(text?.replace(/^v(\d+)_/, '$1.'));
}

/**
 * Finds Flink's version in an image name. A number counts only if it follows the word `flink`, because any other number
 * may be the version of the job. The tags of vendors' images are an exception.
 */
export function parseImageVersion(image = ''): FlinkVersion | undefined {
  // Some tags have Scala's version before Flink's, as `2.12-1.14.0` does.
  const name = image.slice(image.lastIndexOf('/') + 1).replace(/:2\.1[12]-(?=1\.\d)/, ':');
  const [, afterFlink] = /(?:^(?:py|cp-|apache-)?flink:v?|flink[-_]?)(\d+\.\d+(?:\.\d+)?)(?!\d)/.exec(name) ?? [];
  const [, ofVendor] = VENDOR_IMAGE.exec(name) ?? [];
  // A tag such as `1.0` is far more often the first version of somebody's own image than a release of Flink.
  const older = isOfficialImage(image) && afterFlink ? tryParseOlderVersion(afterFlink) : undefined;
  return tryParseVersion(afterFlink ?? ofVendor) ?? older;
}
