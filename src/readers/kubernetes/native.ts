import { CONF_FOLDER } from '../../flink/image';
import { ROLES } from '../../flink/memory-keys';
import type { NativeTarget } from '../../model/kubernetes-target';
import type { FilesPlan } from '../../model/plan';
import { COMPONENT_LABEL, podTemplateFileName } from '../../model/pod/names';
import { findMainContainer, MAIN_CONTAINER } from '../../model/pod/pod';
import { toConfiguration, toFilesPlan, type FoundConfiguration } from '../common/file-plan';
import type { Source } from '../common/source';
import { readCallTarget } from '../shell/call-target';
import { readGeneratedConfiguration, readGeneratedJob } from '../shell/generated-script';
import { readScript, type FlinkScript } from '../shell/script';
import { textAt } from '../yaml/node';
import { listMountedFolders, readMountedConf, toSources } from './config-maps';
import { findNamespace } from './documents';
import { findManifestVersion, type ManifestContext } from './manifest-context';
import { findBashScript, readDeferredSettings, readPod, readPodTemplateFiles } from './pod';
import type { WorkloadContainer } from './workload-container';

/** Whether a container is the one in which flinkplan's submitter Job runs Flink's client. */
export function isSubmitter({ template, container }: WorkloadContainer): boolean {
  const component = textAt(template, 'metadata', 'labels', COMPONENT_LABEL);
  return component === 'submitter' && textAt(container, 'name') === MAIN_CONTAINER;
}

/** The plan of the cluster that a submitter Job creates. It has none if its ConfigMap is not among the files. */
export async function planSubmitter(workload: WorkloadContainer, context: ManifestContext): Promise<FilesPlan[]> {
  const { manifest, template, container } = workload;
  const folder = listMountedFolders(workload, context).get(CONF_FOLDER);
  const conf = readMountedConf(folder);
  const main = findMainContainer(readPod(template));
  const text = main && findBashScript(main);
  if (!conf || text === undefined) return [];

  const script = await readScript({ file: manifest.file, text, placeOfLine: () => manifest.locate(container) });
  const call = script.calls[0]?.call;
  if (!call) return [];
  const files = toSources(folder);
  const found = readGeneratedConfiguration(call, findManifestVersion(context, manifest, { conf }), {
    conf,
    loggingFiles: files,
  });
  const target = readCallTarget(call, toConfiguration(found));
  if (target?.kind !== 'native') return [];
  const jobTarget = { ...target, submit: 'job', namespace: findNamespace(manifest) } as const;
  return [await planGeneratedNativeScript(script, found, jobTarget, (name) => files.get(name))];
}

/** The plan of a script that flinkplan wrote for native mode. `findConfFile` looks up a file of its conf folder. */
export async function planGeneratedNativeScript(
  script: FlinkScript,
  found: FoundConfiguration,
  target: NativeTarget,
  findConfFile: (name: string) => Source | undefined,
): Promise<FilesPlan> {
  const pods = readPodTemplateFiles(findConfFile);
  const deferredSettings = await readDeferredSettings(pods.jobManager, script.source.file);
  const podTemplates = ROLES.flatMap((role) => {
    const pod = pods[role];
    return pod ? [{ source: podTemplateFileName(role), pod }] : [];
  });
  return toFilesPlan(
    { ...found, deferredSettings, podTemplates },
    { target: { ...target, pods }, job: readGeneratedJob(script) },
  );
}
