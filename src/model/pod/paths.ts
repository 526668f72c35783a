import { FLINK_HOME } from '../../flink/image';

// These are the folders that flinkplan adds to a pod. Those of the image itself are in `flink/image.ts`.

/** Flink's native mode mounts Hadoop's configuration here, so standalone pods use the same folder. */
export const HADOOP_CONF_FOLDER = '/opt/hadoop/conf';
export const KRB5_FOLDER = `${FLINK_HOME}/krb5`;
export const DUMP_FOLDER = `${FLINK_HOME}/dumps`;

/** Holds a copy of the conf folder to which an init container has appended the deferred settings. */
export const COMPLETED_CONF_FOLDER = `${FLINK_HOME}/completed-conf`;

/**
 * This folder becomes `io.tmp.dirs`. Flink's client reads the same key and creates the folder on the machine where it
 * runs, so the folder has to be below `/tmp`, where any user may write.
 */
export const LOCAL_DISK_FOLDER = '/tmp/local-disk';

/** Where the keys of a Secret are mounted as files. */
export function getSecretMountFolder(secretName: string): string {
  return `${FLINK_HOME}/secrets/${secretName}`;
}

/** Whether a path is the folder itself or lies below it. */
export function isPathWithinFolder(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder.replace(/\/+$/, '')}/`);
}
