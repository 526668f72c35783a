import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ApiObject, App, Chart, DependencyGraph } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { FlinkplanError } from '../flink/error';
import { memoryPicture } from '../report/memory-picture';
import { planMarkdown } from '../report/plan-markdown';
import { passReview, type Deployment } from './deployments';
import { monitoringFiles } from './monitoring-files';

/** A cdk8s `App` that also writes what is not a manifest: each deployment's `PLAN.md`, scripts and conf folder. */
export class FlinkApp extends App {
  /** Reports every finding on stderr. With an error among them it throws, and writes nothing. */
  override synth(): void {
    const deployments = passReview(this);
    const folderOf = folderNames(deployments);
    const outputs = deployments.map((deployment) => {
      const { plan, runbook, files } = deployment;
      const folder = folderOf(deployment);
      const report = [
        { path: 'PLAN.md', content: planMarkdown(deployment, runbook(folder)) },
        { path: 'memory.svg', content: memoryPicture(plan) },
      ];
      return { folder: join(this.outdir, folder), files: [...(files?.() ?? []), ...monitoringFiles(plan), ...report] };
    });

    this.synthManifests();
    for (const { folder, files } of outputs) {
      // A flink-conf.yaml left from an older version would win over a new config.yaml.
      if (files.some(({ path }) => path.startsWith('conf/')))
        rmSync(join(folder, 'conf'), { recursive: true, force: true });
      for (const { path, content } of files) {
        const file = join(folder, path);
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, content);
        if (path.endsWith('.sh')) chmodSync(file, 0o755);
      }
    }
  }

  /** cdk8s validates the whole app once more for each chart that it renders, which is quadratic. Once is enough. */
  private synthManifests(): void {
    const charts = this.node
      .findAll()
      .filter((each): each is Chart => Chart.isChart(each) && each.toJson === Chart.prototype.toJson);
    for (const chart of charts) chart.toJson = () => manifestsOf(chart);
    try {
      super.synth();
    } finally {
      for (const chart of charts) Reflect.deleteProperty(chart, 'toJson');
    }
  }
}

/** For constructs whose output a plain `App` would drop. */
export function requireFlinkApp(construct: IConstruct, what: string, files = 'a script and a conf folder'): void {
  if (construct.node.root instanceof FlinkApp) return;
  throw new FlinkplanError(`${what} writes ${files}, which a plain cdk8s App cannot; use new FlinkApp() in its place`);
}

function manifestsOf(chart: Chart): unknown[] {
  const objects = new DependencyGraph(chart.node).topology().filter((each) => ApiObject.isApiObject(each));
  return objects.filter((object) => object.chart === chart).map((object): unknown => object.toJson());
}

/** A deployment's folder is its id; where two have the same id, their whole paths. */
function folderNames(deployments: readonly Deployment[]): (deployment: Deployment) => string {
  const uses = new Map<string, number>();
  for (const { construct } of deployments)
    uses.set(construct.node.id.toLowerCase(), (uses.get(construct.node.id.toLowerCase()) ?? 0) + 1);
  return ({ construct: { node } }) =>
    (uses.get(node.id.toLowerCase()) === 1 ? node.id : node.path).replace(/^\.+$|\\/g, '_');
}
