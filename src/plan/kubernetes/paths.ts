// Where things are inside a pod. The first four are the official image's; Flink's native mode fixes Hadoop's.

export const FLINK_HOME = '/opt/flink';
export const CONF_FOLDER = `${FLINK_HOME}/conf`;
export const LOG_FOLDER = `${FLINK_HOME}/log`;
export const USER_JAR_FOLDER = `${FLINK_HOME}/usrlib`;
export const HADOOP_CONF_FOLDER = '/opt/hadoop/conf';
export const KRB5_FOLDER = `${FLINK_HOME}/krb5`;
export const DUMP_FOLDER = `${FLINK_HOME}/dumps`;
/** Below `/tmp`, as a submitting client reads the same key, and must be able to make the folder where it runs. */
export const LOCAL_DISK_FOLDER = '/tmp/local-disk';

export function secretFolder(secret: string): string {
  return `${FLINK_HOME}/secrets/${secret}`;
}

export function isWithin(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder.replace(/\/+$/, '')}/`);
}
