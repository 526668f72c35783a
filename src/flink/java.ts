import { supports, type Feature } from './features';
import type { FlinkVersion } from './version';

export type JavaVersion = 8 | 11 | 17 | 21;

/** Returns the Java version that the official image has if its tag names no Java version. */
export function defaultJavaVersion(version: FlinkVersion): JavaVersion {
  if (supports(version, 'imageDefaultsToJava17')) return 17;
  return supports(version, 'imageDefaultsToJava11') ? 11 : 8;
}

/**
 * Maps each Java version to a feature. The Flink releases with that feature have an official image for the Java
 * version.
 */
export const IMAGE_WITH_JAVA: Readonly<Record<JavaVersion, Feature>> = {
  8: 'imageJava8',
  11: 'imageJava11',
  17: 'java17',
  21: 'java21',
};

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

/**
 * The JVM options that Flink needs on Java 17. The conf file that comes with Flink sets them. The generated conf file
 * replaces that file, so it must set them too.
 */
export const MODULE_OPTIONS: readonly string[] = [
  ...EXPORTED_PACKAGES.map((name) => `--add-exports=${name}=ALL-UNNAMED`),
  ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
];
