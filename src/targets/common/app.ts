import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { App } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { renderMemoryPicture } from '../../report/memory-picture';
import { renderPlanMarkdown } from '../../report/plan-markdown';
import type { OutputFile } from './output-file';
import { renderPrometheusFiles } from './prometheus-files';
import { reviewAppAndStopOnErrors, type ReviewedOutput } from './registry';
import { runSynthWithoutRevalidation } from './skip-revalidation';
import { stopAppAtConstruct } from './stop-app';

/** A cdk8s `App` that also writes the files that are not manifests: each deployment's `PLAN.md`, scripts and conf folder. */
export class FlinkApp extends App {
  /** Reports every finding on stderr. If there is an error among them, it throws and writes nothing. */
  override synth(): void {
    // Everything is rendered before anything is written, so that a failure leaves no half-written output.
    const folders = chooseOutputFolderNames(reviewAppAndStopOnErrors(this)).map(({ output, name }) => ({
      path: join(this.outdir, name),
      files: renderFolder(output, name),
    }));
    runSynthWithoutRevalidation(this, () => {
      super.synth();
    });
    for (const { path, files } of folders) writeFolder(path, files);
  }
}

/** Stops the app if it is a plain cdk8s `App`, which would silently drop every file that is not a manifest. */
export function requireFlinkApp(construct: IConstruct, writer: string, files = 'a script and a conf folder'): void {
  if (construct.node.root instanceof FlinkApp) return;
  stopAppAtConstruct(
    construct,
    `${writer} writes ${files}, which a plain cdk8s App cannot; use new FlinkApp() in its place`,
  );
}

/**
 * Chooses the name of each deployment's output folder. The name is the construct's id, or its whole path if several
 * constructs have the same id.
 */
function chooseOutputFolderNames(outputs: readonly ReviewedOutput[]): { output: ReviewedOutput; name: string }[] {
  // Ids that differ only in case would share a folder on macOS and Windows.
  const lowerCaseId = ({ construct }: ReviewedOutput): string => construct.node.id.toLowerCase();
  const usesOfId = new Map<string, number>();
  for (const id of outputs.map(lowerCaseId)) usesOfId.set(id, (usesOfId.get(id) ?? 0) + 1);

  return outputs.map((output) => {
    const { id, path } = output.construct.node;
    const name = usesOfId.get(lowerCaseId(output)) === 1 ? id : path;
    // A name such as `..`, or one with a backslash, must not lead out of the output folder.
    return { output, name: name.replace(/^\.+$|\\/g, '_') };
  });
}

function renderFolder(output: ReviewedOutput, folderName: string): OutputFile[] {
  return [
    ...(output.files?.() ?? []),
    ...renderPrometheusFiles(output.plan),
    { path: 'PLAN.md', content: renderPlanMarkdown(output, output.runbook(folderName)) },
    { path: 'memory.svg', content: renderMemoryPicture(output.plan) },
  ];
}

function writeFolder(folder: string, files: readonly OutputFile[]): void {
  // If an earlier synth left a flink-conf.yaml here, Flink would read that instead of the new config.yaml.
  if (files.some(({ path }) => path.startsWith('conf/')))
    rmSync(join(folder, 'conf'), { recursive: true, force: true });
  for (const { path, content } of files) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    if (path.endsWith('.sh')) chmodSync(file, 0o755);
  }
}
