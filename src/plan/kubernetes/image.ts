import {
  defaultJavaVersion,
  IMAGE_WITH_JAVA,
  isOfficialImage,
  officialImage,
  type JavaVersion,
} from '../../flink/java';
import { minorVersion } from '../../flink/version';
import type { Draft } from '../draft';
import type { KubernetesProps } from '../../props/kubernetes';

/** The Java that an image's tag names, as the official ones do and many that are built on them. */
export function javaOfImage(image = ''): JavaVersion | undefined {
  const [, named] = /:.*\bjava(\d+)\b/.exec(image) ?? [];
  return ([8, 11, 17, 21] as const).find((java) => String(java) === named);
}

export function imageOf(
  draft: Draft,
  { image, javaVersion = defaultJavaVersion(draft.version) }: KubernetesProps,
): string {
  const { version } = draft;
  if (image === undefined) {
    draft.requires(
      IMAGE_WITH_JAVA[javaVersion],
      'javaVersion',
      `official image with Java ${javaVersion}`,
      'give an image of your own',
    );
    return officialImage(version, javaVersion);
  }
  // Any other image's tag may well be the job's own version.
  const [, tagged] = isOfficialImage(image) ? (/:(\d+\.\d+)/.exec(image) ?? []) : [];
  if (tagged && minorVersion(tagged) !== version.minor) {
    draft.refuse(
      'image',
      `${image} holds Flink ${tagged}, but the plan is for ${version.minor}`,
      'make image and flinkVersion agree, or leave image out',
    );
  }
  return image;
}
