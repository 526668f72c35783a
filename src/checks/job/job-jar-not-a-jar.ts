import { isPythonJob } from '../../model/job';
import { findJobJar, isForVendor, isFromProps } from '../../model/plan';
import type { Rule } from '../common/rule';

const LANGUAGES: Readonly<Record<string, string>> = {
  py: 'Python',
  sql: 'SQL',
  java: 'Java source',
  scala: 'Scala source',
};

export const jobJarNotAJar: Rule = {
  id: 'job-jar-not-a-jar',
  summary: "The job's jar is a Python script, a SQL script or a source file.",
  why: 'Flink opens the file as a zip archive, and fails.',
  evidence:
    'From the source code of Flink 1.20: `PackagedProgram` passes the file to `JarUtils.checkJarFile`, which fails unless it can open the file as a jar.',
  example: {
    construct: 'FlinkYarn',
    bad: { job: { jar: '/opt/jobs/billing.py' } },
    good: { job: { jar: '/opt/jobs/billing.jar' } },
  },

  *check(plan) {
    const jar = findJobJar(plan);
    const language = LANGUAGES[/\.(py|sql|java|scala)$/.exec(jar ?? '')?.[1] ?? ''];
    if (jar === undefined || language === undefined) return;
    // Amazon EMR's operator downloads a Python script that is given in the place of the jar.
    if (isForVendor(plan) && isPythonJob(plan.job)) return;
    yield {
      severity: isFromProps(plan) ? 'error' : 'warning',
      prop: 'job.jar',
      message: `${jar} is a ${language} file, and Flink would open it as a jar`,
      help:
        isFromProps(plan) && /\.(py|sql)$/.test(jar)
          ? `give it as job.${language.toLowerCase()}, in place of job.jar`
          : 'give the jar of a Java or Scala job',
    };
  },
};
