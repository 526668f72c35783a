import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join, normalize } from 'node:path';
import type { FileSet } from './common/file-set';
import { explainFileError, STDIN } from './common/load-source';

export interface InputPath {
  readonly path: string;
  /** Whether the user named the file itself. If not, it was found in a folder. */
  readonly isNamed: boolean;
}

const SKIPPED_FOLDERS = ['.git', 'node_modules'];
/** Matches YAML, shell scripts, templates of both, logging files, and names without an extension, which may be scripts. */
const WORTH_READING = /\.(ya?ml|sh|bash)(\.(j2|tpl|tmpl|template))?$|^log4j.*\.properties$|^logback.*\.xml$|^[^.]+$/i;

/** Lists the files at and below some paths, in a fixed order. A path that cannot be listed is recorded as a failure. */
export function listInputs(paths: readonly string[], fileSet: FileSet): InputPath[] {
  const inputs = new Map<string, InputPath>();
  const visitedFolders = new Set<string>();
  const runAndRecordFailure = (path: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      fileSet.recordFailure(path, explainFileError(path, error));
    }
  };
  const walk = (folder: string): void => {
    // Without this, a link to a parent folder would be followed forever.
    const realPath = realpathSync.native(folder);
    if (visitedFolders.has(realPath)) return;
    visitedFolders.add(realPath);
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      const target = followLink(entry, path);
      if (target?.isDirectory() && !SKIPPED_FOLDERS.includes(entry.name)) {
        runAndRecordFailure(path, () => {
          walk(path);
        });
      } else if (target?.isFile() && WORTH_READING.test(entry.name) && !inputs.has(path)) {
        inputs.set(path, { path, isNamed: false });
      }
    }
  };
  for (const path of paths) {
    runAndRecordFailure(path, () => {
      if (path !== STDIN && statSync(path).isDirectory()) walk(path);
      else inputs.set(normalize(path), { path, isNamed: true });
    });
  }
  return [...inputs.values()];
}

/**
 * Returns the file status of a symbolic link's target, or `undefined` if the link is broken. Any other folder entry is
 * returned unchanged.
 */
function followLink(entry: Dirent, path: string): Dirent | Stats | undefined {
  try {
    return entry.isSymbolicLink() ? statSync(path) : entry;
  } catch {
    return undefined;
  }
}
