import { supports } from '../../flink/features';
import { parseVersion, type FlinkVersion } from '../../flink/version';
import { usesStartScripts } from '../../model/target';
import { OnlyIn, type FileRule } from '../common/rule';

export const wrongLog4jDialect: FileRule = {
  id: 'wrong-log4j-dialect',
  summary: 'A log4j file is written for the Log4j that this version does not have.',
  why: 'Flink 1.11 moved from Log4j 1 to Log4j 2, and kept the file names. Neither reads the keys of the other, so Flink runs, and writes no log.',
  evidence:
    'From the source code of Flink 1.12: `KubernetesUtils.getLogging` hands the one file to whichever Log4j is in `lib/`. A Flink 1.20 JobManager, started once with a Log4j 1 file, ran and logged nothing.',
  onlyIn: OnlyIn.handWrittenFiles,
  example: {
    file: 'log4j.properties',
    flinkVersion: '1.18',
    bad: 'log4j.rootLogger=INFO, file\nlog4j.appender.file=org.apache.log4j.FileAppender\nlog4j.appender.file.file=${log.file}\n',
    good: 'rootLogger.level = INFO\nrootLogger.appenderRef.file.ref = File\nappender.file.name = File\nappender.file.type = File\nappender.file.fileName = ${sys:log.file}\n',
  },

  *check(plan) {
    const { provenance, version } = plan;
    // These files decide whether the cluster writes a log. The others are for the command line.
    const logsToConsole =
      usesStartScripts(plan) || (plan.target?.kind === 'native' && supports(version, 'nativeUsesImageEntrypoint'));
    const inContainer = logsToConsole ? ['log4j-console.properties'] : ['log4j.properties'];
    // A conf folder may serve a cluster of any kind, but a ConfigMap serves one in containers.
    const ofUnknownCluster = (name: string, file: string): string[] =>
      file.endsWith(name) ? ['log4j.properties', 'log4j-console.properties'] : ['log4j-console.properties'];
    const findLog4jVersion = (flink: FlinkVersion): number => (supports(flink, 'log4j2') ? 2 : 1);
    const expected = findLog4jVersion(version);
    const possibleVersions = provenance.possibleReleases?.map(parseVersion) ?? [];
    for (const { name, log4jVersion, file, line } of provenance.log4jFiles) {
      // If the version is only a guess, the file itself may be what tells it.
      if (log4jVersion === expected || possibleVersions.some((each) => findLog4jVersion(each) === log4jVersion))
        continue;
      const clusterFiles = plan.target ? inContainer : ofUnknownCluster(name, file);
      yield {
        severity: clusterFiles.includes(name) ? 'error' : 'warning',
        file,
        line,
        message: `${name} is written for Log4j ${log4jVersion}, but Flink ${version.release} has Log4j ${expected}, which ignores it`,
        help: `start again from the ${name} in this version's conf folder, unless you have replaced the jars in lib/`,
      };
    }
  },
};
