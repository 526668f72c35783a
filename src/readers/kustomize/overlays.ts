import { existsSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { FlinkplanError } from '../../flink/error';
import { KUSTOMIZATION } from '../../model/output-record';
import { loadSource, loadTextOrNothing } from '../common/load-source';
import { decodeSource, type Source } from '../common/source';
import { loadManifests, MENTIONS_FLINK, parseEmbeddedManifests, type Manifest } from '../kubernetes/documents';
import type { ManifestContext } from '../kubernetes/manifest-context';
import { seemsToHoldSettings } from '../common/signs-of-settings';
import { itemsAt, nodeAt, textAt } from '../yaml/node';
import { withOrigins } from './patches';
import { applyGenerators, applyImages, applyPatches, PATCH_FIELDS, type KustomizationFiles } from './transformers';

export const KUSTOMIZATION_NAME = /^kustomization\.ya?ml$/;

const INCLUDING_FIELDS = ['resources', 'bases', 'components'];
/** These fields can change anything, and are not modelled. */
const UNMODELLED_FIELDS = ['replacements', 'vars', 'transformers'];
const MAX_OBJECTS = 10_000;

export interface RenderedOverlays {
  /** The objects of each kustomization that no other includes, as kustomize would build them. */
  readonly overlays: readonly (readonly Manifest[])[];
  /** The files that went into those. They are not judged alone. */
  readonly usedFiles: ReadonlySet<string>;
}

/** Renders the kustomizations among the inputs, and those beside the given manifests, as far as they concern Flink. */
export function renderOverlays(
  listed: readonly string[],
  manifests: readonly Manifest[],
  context: Pick<ManifestContext, 'fileSet' | 'confFolders'>,
): RenderedOverlays {
  const renderer = new OverlayRenderer(context);
  const nearbyFolders = new Set(manifests.flatMap(({ file }) => [dirname(file), join(dirname(file), '..')]));
  const flinkFiles = new Set(manifests.filter(({ file }) => existsSync(file)).map(({ file }) => normalize(file)));
  // A patch that is named on its own is judged through the kustomization that lists it.
  const withNamedPatch = [...nearbyFolders].filter((folder) =>
    renderer.listPatchFiles(folder).some((file) => flinkFiles.has(file)),
  );
  const folders = new Set([...listed.map((file) => dirname(normalize(file))), ...withNamedPatch]);
  const included = new Set([...folders].flatMap((folder) => renderer.listIncluded(folder)));
  const overlays = [...folders]
    .filter((folder) => !included.has(folder) && renderer.concernsFlink(folder))
    .flatMap((folder) => {
      try {
        return [renderer.render(folder, [], [])];
      } catch (error) {
        context.fileSet.recordFailure(folder, error);
        return [];
      }
    });
  return { overlays, usedFiles: renderer.usedFiles };
}

class OverlayRenderer {
  readonly usedFiles = new Set<string>();
  private readonly kustomizations = new Map<string, Manifest | undefined>();
  private readonly documents = new Map<string, Manifest[]>();
  private readonly verdicts = new Map<string, boolean>();
  private renderedFolders = 0;

  constructor(private readonly context: Pick<ManifestContext, 'fileSet' | 'confFolders'>) {}

  listIncluded(folder: string): string[] {
    return this.listPaths(folder, INCLUDING_FIELDS);
  }

  listPatchFiles(folder: string): string[] {
    return this.listPaths(folder, PATCH_FIELDS);
  }

  /** Whether a file, or any file that goes into a folder's kustomization, mentions Flink. */
  concernsFlink(path: string): boolean {
    if (!this.verdicts.has(path)) {
      // This ends a loop of kustomizations that include each other.
      this.verdicts.set(path, false);
      const parts = [...this.listIncluded(path), ...this.listPatchFiles(path)];
      const text = loadTextOrNothing(this.load(path)?.file ?? path);
      this.verdicts.set(path, MENTIONS_FLINK.test(text) || parts.some((part) => this.concernsFlink(part)));
    }
    return this.verdicts.get(path) === true;
  }

  /** A component is rendered on top of the objects that its parent has so far, which are given as `inherited`. */
  render(folder: string, inherited: readonly Manifest[], parents: readonly string[]): Manifest[] {
    const kustomization = this.load(folder);
    if (!kustomization || parents.includes(folder)) return [...inherited];
    if (++this.renderedFolders > MAX_OBJECTS) {
      throw new FlinkplanError(
        `${kustomization.file} is one of more than ${MAX_OBJECTS} included kustomizations; check a smaller folder`,
      );
    }
    const files: KustomizationFiles = {
      loadDocuments: (path) => this.loadDocuments(join(folder, path)),
      loadConfEntry: (path) => this.loadConfEntry(join(folder, path)),
    };
    const resources = this.listPaths(folder, ['resources', 'bases']).flatMap((path) =>
      this.load(path)
        ? this.render(path, [], [...parents, folder])
        : this.loadDocuments(path).map((manifest) => ({ ...manifest, root: withOrigins(manifest) })),
    );
    const generated = applyGenerators([...inherited, ...resources], kustomization, files);
    const withComponents = this.listPaths(folder, ['components']).reduce(
      (soFar, path) => this.render(path, soFar, [...parents, folder]),
      generated,
    );
    const isUnmodelled = UNMODELLED_FIELDS.some((field) => nodeAt(kustomization.root, field));
    const patched = applyPatches(withComponents, kustomization, files);
    this.noteUnappliedPatches(folder, patched);
    return patched.map((object) => ({
      ...applyImages(object, kustomization),
      mayLackFields: object.mayLackFields || isUnmodelled,
    }));
  }

  /** A patch finds no object if its base is remote, or comes from a Helm chart. */
  private noteUnappliedPatches(folder: string, objects: readonly Manifest[]): void {
    const applied = new Set(objects.flatMap(({ patchFiles = [] }) => patchFiles));
    for (const file of this.listPatchFiles(folder)) {
      if (applied.has(file) || !seemsToHoldSettings(loadTextOrNothing(file))) continue;
      this.context.fileSet.recordUnchecked(file, 'it is a kustomize patch for an object that is not among the files');
    }
  }

  private listPaths(folder: string, fields: readonly string[]): string[] {
    const items = fields.flatMap((field) => itemsAt(this.load(folder)?.root, field));
    const paths = items.flatMap((item) => item.scalar?.text ?? textAt(item, 'path') ?? []);
    return paths.filter((path) => !/\n|:\/\//.test(path)).map((path) => join(folder, path, '.'));
  }

  private load(folder: string): Manifest | undefined {
    if (!this.kustomizations.has(folder)) {
      const file = ['kustomization.yaml', 'kustomization.yml', KUSTOMIZATION]
        .map((name) => join(folder, name))
        .find((each) => existsSync(each));
      const [found] =
        file === undefined ? [] : parseEmbeddedManifests(decodeSource(file, Buffer.from(loadTextOrNothing(file))));
      this.kustomizations.set(folder, found && { ...found, mayLackFields: false });
    }
    return this.kustomizations.get(folder);
  }

  private loadDocuments(path: string): Manifest[] {
    this.usedFiles.add(path);
    let documents = this.documents.get(path);
    if (!documents) {
      documents = loadTextOrNothing(path) ? loadManifests(loadSource(path), this.context.fileSet, true) : [];
      this.documents.set(path, documents);
    }
    return documents;
  }

  private loadConfEntry(path: string): Source | undefined {
    if (!loadTextOrNothing(path)) return undefined;
    this.context.confFolders.markUsed(path);
    return this.context.fileSet.add(loadSource(path));
  }
}
