import type { FilesPlan } from '../../model/plan';
import type { FileSet } from '../common/file-set';
import type { PlanningTask } from '../common/planning-task';
import { textAt } from '../yaml/node';
import { planCompose } from './compose';
import { planUnmountedConfigMap } from './config-maps';
import type { Manifest } from './documents';
import { readFlinkContainer, type FlinkContainer } from './flink-container';
import { isFlinkDeployment, planFlinkDeployment } from './flink-deployment';
import type { ManifestContext } from './manifest-context';
import { isSubmitter, planSubmitter } from './native';
import { ObjectIndex } from './object-index';
import { groupIntoClusters, planContainers } from './standalone';
import { withSupportingObjects } from './supporting-objects';
import { listWorkloadContainers, type WorkloadContainer } from './workload-container';

/** Turns the manifests of a run into plans. */
export class ManifestPlanner {
  private readonly context: ManifestContext;

  constructor(
    private readonly manifests: readonly Manifest[],
    fileSet: FileSet,
  ) {
    this.context = { fileSet, objects: new ObjectIndex(manifests), mountedConfigMaps: new Set() };
  }

  /**
   * Lists the tasks that make plans from the manifests. The tasks must run in the order given, because a ConfigMap gets
   * a plan of its own only if no workload has mounted it.
   */
  listTasks(): PlanningTask[] {
    const { manifests, context } = this;
    const containers: FlinkContainer[] = [];
    const tasks = manifests.flatMap((manifest): PlanningTask[] => {
      const { file, root } = manifest;
      if (textAt(root, 'kind') === undefined) return [{ file, run: () => planCompose(manifest, context) }];
      if (isFlinkDeployment(manifest))
        return [{ file, run: async () => [await planFlinkDeployment(manifest, context)] }];
      return listWorkloadContainers(manifest).flatMap((workload) => {
        if (isSubmitter(workload)) return [{ file, run: () => planSubmitter(workload, context) }];
        const container = this.tryReadContainer(workload);
        if (container) containers.push(container);
        return [];
      });
    });
    const clusterTasks = groupIntoClusters(containers, context.fileSet).map((cluster) => ({
      file: cluster[0].manifest.file,
      run: async () => [await planContainers(cluster)],
    }));
    const configMapTasks = manifests
      .filter(({ root }) => textAt(root, 'kind') === 'ConfigMap')
      .map((manifest) => ({ file: manifest.file, run: () => planUnmountedConfigMap(manifest, context) }));
    return [...tasks, ...clusterTasks, ...configMapTasks];
  }

  addSupportingObjects(plan: FilesPlan): FilesPlan {
    return withSupportingObjects(plan, this.context.objects);
  }

  private tryReadContainer(workload: WorkloadContainer): FlinkContainer | undefined {
    try {
      return readFlinkContainer(workload, this.context);
    } catch (error) {
      this.context.fileSet.recordFailure(workload.manifest.file, error);
      return undefined;
    }
  }
}
