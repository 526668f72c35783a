import { defaultJavaVersion, type JavaVersion } from './java';
import type { FlinkVersion } from './version';

// These are the folders of the official Docker image.
export const FLINK_HOME = '/opt/flink';
export const CONF_FOLDER = `${FLINK_HOME}/conf`;
export const LIB_FOLDER = `${FLINK_HOME}/lib`;
export const LOG_FOLDER = `${FLINK_HOME}/log`;
export const USER_JAR_FOLDER = `${FLINK_HOME}/usrlib`;

/** The id of the image's `flink` user and of its group. */
export const FLINK_UID = 9999;

export function officialImage(version: FlinkVersion, java: JavaVersion): string {
  const javaSuffix = java === defaultJavaVersion(version) ? '' : `-java${java}`;
  return `flink:${version.release}${javaSuffix}`;
}

export function isOfficialImage(image = ''): boolean {
  return /^(docker\.io\/)?(library\/|apache\/)?flink([:@]|$)/.test(image);
}

/**
 * Returns the Java version in an image tag such as `1.20-java17`. The official images have such tags, and so do many
 * images that are built on them.
 */
export function parseImageJavaVersion(image = ''): JavaVersion | undefined {
  const [, digits] = /:.*\bjava(\d+)\b/.exec(image) ?? [];
  return ([8, 11, 17, 21] as const).find((java) => String(java) === digits);
}
