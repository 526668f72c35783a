import { releasesWithFeature, supports, type Feature } from './features';
import type { FlinkVersion } from './version';

/** The operator's own key for the kind of savepoint that it takes: `CANONICAL`, which is the default, or `NATIVE`. */
export const OPERATOR_SAVEPOINT_FORMAT_KEY = 'kubernetes.operator.savepoint.format.type';

export const OLDEST_METADATA_FORMAT = 2;

/** Each format of `_metadata` after the oldest, with the feature of the releases that write it. */
const METADATA_FORMATS: readonly { readonly format: number; readonly feature: Feature }[] = [
  { format: 3, feature: 'metadataFormat3' },
  { format: 4, feature: 'metadataFormat4' },
  { format: 5, feature: 'metadataFormat5' },
  { format: 6, feature: 'metadataFormat6' },
];

export const LAST_METADATA_FORMAT_OF_FLINK_1 = 4;
export const NEWEST_METADATA_FORMAT = Math.max(...METADATA_FORMATS.map(({ format }) => format));

/** The format of `_metadata` that a version writes. A version reads older formats too, but no newer one. */
export function metadataFormatOfVersion(version: FlinkVersion): number {
  return METADATA_FORMATS.findLast(({ feature }) => supports(version, feature))?.format ?? OLDEST_METADATA_FORMAT;
}

/** The first release that can read a format of `_metadata`. Every supported release reads the oldest format. */
export function firstReleaseWithFormat(format: number): string | undefined {
  const feature = METADATA_FORMATS.find((each) => each.format === format)?.feature;
  return feature && releasesWithFeature(feature).since;
}

/** The max parallelism that Flink gives to an operator if nothing sets one, when it first starts at this parallelism. */
export function defaultMaxParallelism(parallelism: number): number {
  const withHeadroom = parallelism + Math.floor(parallelism / 2);
  return Math.min(Math.max(2 ** Math.ceil(Math.log2(withHeadroom)), 128), 32_768);
}
