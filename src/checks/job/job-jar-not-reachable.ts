import { supports } from '../../flink/features';
import { parseScheme, toLocalPath } from '../../flink/file-systems';
import { isOfficialImage } from '../../flink/image';
import { listCodeUris } from '../../model/job';
import { isForVendor, isFromProps } from '../../model/plan';
import { findKubernetesTarget, findYarnTarget, isStandalone } from '../../model/target';
import type { Rule } from '../common/rule';

export const jobJarNotReachable: Rule = {
  id: 'job-jar-not-reachable',
  formerId: 'unsupported-feature',
  summary: "The process that runs `main()` cannot get at the job's jar.",
  why: 'Outside application mode the client runs the jar, and reads only local files. Inside a pod, a relative path has no folder to start from.',
  evidence:
    'From the source code of Flink 1.20: `CliFrontend.getJarFile` looks for the jar only on the local disk. In a native pod, a relative path would become a `local://` address whose first folder counts as a host.',
  example: {
    construct: 'FlinkYarn',
    bad: { mode: 'per-job', job: { jar: 'hdfs:///jobs/billing.jar' } },
    good: { mode: 'application', job: { jar: 'hdfs:///jobs/billing.jar' } },
  },

  *check(plan) {
    const mode = findYarnTarget(plan)?.mode;
    const isRemote = plan.job && listCodeUris(plan.job).some((uri) => toLocalPath(uri) === undefined);
    if (mode && mode !== 'application' && isRemote) {
      yield {
        // A script may be written for a vendor's build of Flink, whose client can download a jar.
        severity: isFromProps(plan) ? 'error' : 'warning',
        prop: 'job.jar',
        message: `in mode '${mode}' the client runs the jar, and cannot fetch it from a URI`,
        help: supports(plan.version, 'applicationMode')
          ? "give a local path, or choose mode 'application'"
          : 'give a local path',
      };
    }

    // For props, `unsupported-feature` reports this. A Python job is not checked by Flink.
    const isInNativeMode = !isFromProps(plan) && plan.containerized && findKubernetesTarget(plan) !== undefined;
    const uri = plan.job?.kind === 'jar' && !plan.job.mainClass?.endsWith('PythonDriver') ? plan.job.jar : '';
    const scheme = parseScheme(uri);
    if (
      isInNativeMode &&
      !isForVendor(plan) &&
      scheme &&
      scheme !== 'local' &&
      !supports(plan.version, 'remoteJobJar')
    ) {
      yield {
        severity: isOfficialImage(findKubernetesTarget(plan)?.image) ? 'error' : 'warning',
        prop: 'job.jar',
        message: `before Flink 1.19, native mode takes only a local:// jar, and not ${scheme}://`,
        help: 'put the jar into the image, or fetch it with an init container',
      };
    }

    // A standalone pod starts in Flink's home, from where a relative path can be followed.
    const jar =
      isFromProps(plan) && findKubernetesTarget(plan) && !isStandalone(plan)
        ? plan.provenance.props.job?.jar
        : undefined;
    if (jar !== undefined && toLocalPath(jar)?.startsWith('/') === false) {
      yield {
        severity: 'error',
        prop: 'job.jar',
        message: `the jar is read inside the pod, where "${jar}" names no file`,
        help: "give its path in the image, such as '/opt/flink/usrlib/job.jar'",
      };
    }
  },
};
