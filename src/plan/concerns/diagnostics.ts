import { defaultJavaVersion } from '../../flink/java';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import type { Draft } from '../draft';
import { DUMP_FOLDER, LOG_FOLDER } from '../kubernetes/paths';
import type { FlinkProps } from '../../props/flink';

/** YARN puts the container's log folder in its place, in commands and in the environment. */
const YARN_LOG_FOLDER = '<LOG_DIR>';

export function setDiagnostics(
  draft: Draft,
  { diagnostics = {}, javaVersion = defaultJavaVersion(draft.version) }: FlinkProps,
): void {
  const onYarn = draft.target === 'yarn';
  const logs = onYarn ? YARN_LOG_FOLDER : LOG_FOLDER;
  const dumps = diagnostics.directory ?? (onYarn ? YARN_LOG_FOLDER : DUMP_FOLDER);
  const { nativeMemoryTracking, gcLog, heapDump, jemallocProfiling, rocksdbMetrics } = diagnostics;

  for (const role of ROLES) {
    const options = draft.jvmOptions[role];
    if (nativeMemoryTracking)
      options.push('-XX:NativeMemoryTracking=summary', '-XX:+UnlockDiagnosticVMOptions', '-XX:+PrintNMTStatistics');
    if (gcLog) options.push(...gcLogOptions(javaVersion, `${logs}/gc.log`));
    if (heapDump) options.push('-XX:+HeapDumpOnOutOfMemoryError', `-XX:HeapDumpPath=${dumps}`);
    if (jemallocProfiling)
      draft.env[role].MALLOC_CONF = `prof:true,lg_prof_interval:30,lg_prof_sample:17,prof_prefix:${dumps}/jeprof`;
    // The official image preloads jemalloc itself.
    if (typeof jemallocProfiling === 'object') draft.env[role].LD_PRELOAD = jemallocProfiling.library;
  }
  if (jemallocProfiling === true && onYarn) {
    const help = "give { library: '/usr/lib64/libjemalloc.so.2' }, with its path on the nodes";
    draft.refuse(
      'diagnostics.jemallocProfiling',
      'YARN containers do not run on jemalloc unless told where it is',
      help,
    );
  }
  if (rocksdbMetrics) for (const key of Object.values(Key.rocksDb.metrics)) draft.byDefault(key, true);
}

function gcLogOptions(java: number, file: string): string[] {
  if (java > 8) return [`-Xlog:gc*:file=${file}:time,uptime,level,tags:filecount=5,filesize=20m`];
  const rotation = ['-XX:+UseGCLogFileRotation', '-XX:NumberOfGCLogFiles=5', '-XX:GCLogFileSize=20m'];
  return [`-Xloggc:${file}`, '-XX:+PrintGCDetails', '-XX:+PrintGCDateStamps', ...rotation];
}
