import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import type { FilesPlan } from '../../model/plan';
import { FileSet } from '../common/file-set';
import { loadTextOrNothing } from '../common/load-source';
import type { PlanningTask } from '../common/planning-task';
import { decodeSource } from '../common/source';
import { findServices } from '../compose/service';
import { planCompose } from '../compose/services';
import { planCallsInData } from '../embedded/calls-in-data';
import { planSettingsInData, planSettingsInVariables } from '../embedded/settings-in-data';
import { isSqlClientEnvironment, planSqlClientEnvironment } from '../embedded/sql-client-environment';
import { listEmbeddedManifests } from '../embedded/walk';
import { planUnmountedConfigMap } from '../kubernetes/config-maps';
import { HAS_SUPPORTING_KIND, parseEmbeddedManifests, type Manifest } from '../kubernetes/documents';
import { readFlinkContainer, type FlinkContainer } from '../kubernetes/flink-container';
import { isOperatorResource, planOperatorResource } from '../kubernetes/flink-deployment';
import type { ManifestContext } from '../kubernetes/manifest-context';
import { isSubmitter, planSubmitter } from '../kubernetes/native';
import { ObjectIndex } from '../kubernetes/object-index';
import { groupIntoClusters, planContainers } from '../kubernetes/standalone';
import { withSupportingObjects } from '../kubernetes/supporting-objects';
import { isVendorResource, planVendorResource } from '../kubernetes/vendor-resource';
import { listWorkloadContainers, type WorkloadContainer } from '../kubernetes/workload-container';
import { renderOverlays } from '../kustomize/overlays';
import { textAt } from '../yaml/node';

/** Turns the YAML and JSON documents of a run into plans. */
export class ManifestPlanner {
  /** The documents that no kustomization changes come first. Each overlay that is rendered is a set of its own. */
  private readonly sets: readonly { readonly manifests: readonly Manifest[]; readonly context: ManifestContext }[];
  private readonly completed = new WeakSet<FilesPlan>();

  constructor(
    manifests: readonly Manifest[],
    kustomizations: readonly string[],
    { fileSet, confFolders }: Pick<ManifestContext, 'fileSet' | 'confFolders'>,
  ) {
    const { overlays, usedFiles } = renderOverlays(kustomizations, manifests, { fileSet, confFolders });
    const plain = manifests.filter(({ file }) => !usedFiles.has(normalize(file)));
    const neighbours = loadSupportingNeighbours(plain, fileSet);
    this.sets = [plain, ...overlays].map((set) => {
      const objects = new ObjectIndex(set === plain ? [...set, ...neighbours] : set);
      return { manifests: set, context: { fileSet, confFolders, objects, mountedConfigMaps: new Set() } };
    });
  }

  listTasks(): PlanningTask[] {
    return this.sets.flatMap(({ manifests, context }) =>
      listTasksOfSet(manifests, context).map((task) => ({
        file: task.file,
        run: async () => {
          const plans = (await task.run()).map((plan) => withSupportingObjects(plan, context.objects));
          for (const plan of plans) this.completed.add(plan);
          return plans;
        },
      })),
    );
  }

  /** Completes a plan that another format has made, such as that of a native deployment's script. */
  addSupportingObjects(plan: FilesPlan): FilesPlan {
    const [plain] = this.sets;
    return !plain || this.completed.has(plan) ? plan : withSupportingObjects(plan, plain.context.objects);
  }
}

/** The tasks must run in the order given, because a ConfigMap gets a plan of its own only if no workload has used it. */
function listTasksOfSet(manifests: readonly Manifest[], context: ManifestContext): PlanningTask[] {
  const containers: FlinkContainer[] = [];
  const tasks: PlanningTask[] = [];
  const lastTasks: PlanningTask[] = [];
  for (const manifest of manifests) {
    const { file } = manifest;
    const workloads = listWorkloadContainers(manifest);
    const submitter = workloads.find(isSubmitter);
    if (isOperatorResource(manifest)) {
      tasks.push({ file, run: async () => [await planOperatorResource(manifest, context)] });
    } else if (isVendorResource(manifest)) {
      tasks.push({ file, run: () => planVendorResource(manifest, context) });
    } else if (isSqlClientEnvironment(manifest)) {
      tasks.push({ file, run: () => [planSqlClientEnvironment(manifest, context)] });
    } else if (submitter) {
      tasks.push({ file, run: () => planSubmitter(submitter, context) });
    } else if (workloads.length > 0) {
      const own = workloads.flatMap((workload) => tryReadContainer(workload, context) ?? []);
      containers.push(...own);
      const planned = own.filter(({ launch }) => launch.role).map(({ container }) => container);
      tasks.push({ file, run: () => planCallsInData(manifest, context, planned) });
    } else if (findServices(manifest)) {
      tasks.push({ file, run: () => planServices(manifest, context) });
    } else {
      lastTasks.push({ file, run: () => planOtherData(manifest, context) });
    }
    lastTasks.push({ file, run: () => planSettingsInVariables(manifest, context) });
  }
  const clusterTasks = groupIntoClusters(containers, context.fileSet).map((cluster) => ({
    file: cluster[0].manifest.file,
    run: async () => [await planContainers(cluster)],
  }));
  return [...tasks, ...clusterTasks, ...lastTasks];
}

async function planServices(manifest: Manifest, context: ManifestContext): Promise<FilesPlan[]> {
  const ofServices = planCompose(manifest, context);
  // A chart's values may have a map called `services` too.
  if (ofServices.length === 0) return planOtherData(manifest, context);
  return [...ofServices, ...(await planCallsInData(manifest, context))];
}

async function planOtherData(manifest: Manifest, context: ManifestContext): Promise<FilesPlan[]> {
  const isConfigMap = textAt(manifest.root, 'kind') === 'ConfigMap';
  const ofConfFile = isConfigMap ? planUnmountedConfigMap(manifest, context) : [];
  const isJudged = ofConfFile.length > 0 || context.mountedConfigMaps.has(manifest);
  const embedded = listEmbeddedManifests(manifest).filter(isOperatorResource);
  return [
    ...(isJudged ? ofConfFile : planSettingsInData(manifest, context)),
    ...(await planCallsInData(manifest, context)),
    ...(await Promise.all(embedded.map((resource) => planOperatorResource(resource, context)))),
  ];
}

function tryReadContainer(workload: WorkloadContainer, context: ManifestContext): FlinkContainer | undefined {
  try {
    return readFlinkContainer(workload, context);
  } catch (error) {
    context.fileSet.recordFailure(workload.manifest.file, error);
    return undefined;
  }
}

/** Reads the Services, Ingresses and bindings that lie beside a Flink workload, in files that do not mention Flink. */
function loadSupportingNeighbours(manifests: readonly Manifest[], fileSet: FileSet): Manifest[] {
  const withWorkloads = manifests.filter((manifest) => listWorkloadContainers(manifest).length > 0);
  const folders = new Set(withWorkloads.filter(({ file }) => existsSync(file)).map(({ file }) => dirname(file)));
  const loaded = new Set([...fileSet.files.keys()].map(normalize));
  return [...folders]
    .flatMap((folder) =>
      readdirSync(folder)
        .sort()
        .map((name) => join(folder, name)),
    )
    .filter((path) => /\.(ya?ml|json)$/.test(path) && !loaded.has(path))
    .flatMap((path) => {
      const text = loadTextOrNothing(path);
      return HAS_SUPPORTING_KIND.test(text) ? parseEmbeddedManifests(decodeSource(path, Buffer.from(text))) : [];
    });
}
