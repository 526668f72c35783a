import { supports, type Feature } from './features';
import type { FlinkVersion } from './version';

export type JavaVersion = 8 | 11 | 17 | 21;

/** The Java of the official image's plain tag. */
export function defaultJavaVersion(version: FlinkVersion): JavaVersion {
  if (supports(version, 'imageDefaultsToJava17')) return 17;
  return supports(version, 'imageDefaultsToJava11') ? 11 : 8;
}

/** What it takes for an official image with that Java to exist. */
export const IMAGE_WITH_JAVA: Readonly<Record<JavaVersion, Feature>> = {
  8: 'imageJava8',
  11: 'imageJava11',
  17: 'java17',
  21: 'java21',
};

export function officialImage(version: FlinkVersion, java: JavaVersion): string {
  return `flink:${version.release}${java === defaultJavaVersion(version) ? '' : `-java${java}`}`;
}

export function isOfficialImage(image = ''): boolean {
  return /^(docker\.io\/)?(library\/|apache\/)?flink([:@]|$)/.test(image);
}

const EXPORTED_PACKAGES = [
  'java.base/sun.net.util',
  'java.rmi/sun.rmi.registry',
  ...['api', 'file', 'parser', 'tree', 'util'].map((name) => `jdk.compiler/com.sun.tools.javac.${name}`),
  'java.security.jgss/sun.security.krb5',
];
const OPENED_PACKAGES = [
  'java.lang',
  'java.net',
  'java.io',
  'java.nio',
  'sun.nio.ch',
  'java.lang.reflect',
  'java.text',
  'java.time',
  'java.util',
  'java.util.concurrent',
  'java.util.concurrent.atomic',
  'java.util.concurrent.locks',
];

/** What Flink needs on Java 17. It comes from the stock conf file, so a conf file that replaces that must bring it. */
export const MODULE_OPTIONS: readonly string[] = [
  ...EXPORTED_PACKAGES.map((name) => `--add-exports=${name}=ALL-UNNAMED`),
  ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
];
