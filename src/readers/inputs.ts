import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join, normalize } from 'node:path';
import { STDIN, unreadable } from './common/source';

export interface Input {
  readonly path: string;
  /** Named in the call, not found in a folder. */
  readonly isNamed: boolean;
}

const SKIPPED_FOLDERS = ['.git', 'node_modules'];
/** YAML, shell, log4j, templates of these, and names without an extension, which may be scripts. */
const WORTH_READING = /\.(ya?ml|sh|bash)(\.(j2|tpl|tmpl|template))?$|^log4j.*\.properties$|^[^.]+$/i;

/** The files at and below some paths, in a fixed order. What cannot be listed goes to `fail`. */
export function listInputs(paths: readonly string[], fail: (error: unknown) => void): Input[] {
  const inputs = new Map<string, Input>();
  const visited = new Set<string>();
  const guarded = (path: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      fail(unreadable(path, error));
    }
  };
  const walk = (folder: string): void => {
    // A link back to a folder above would never end.
    const real = realpathSync.native(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      const target = targetOf(entry, path);
      if (target?.isDirectory() && !SKIPPED_FOLDERS.includes(entry.name))
        guarded(path, () => {
          walk(path);
        });
      else if (target?.isFile() && WORTH_READING.test(entry.name) && !inputs.has(path))
        inputs.set(path, { path, isNamed: false });
    }
  };
  for (const path of paths) {
    guarded(path, () => {
      if (path !== STDIN && statSync(path).isDirectory()) walk(path);
      else inputs.set(normalize(path), { path, isNamed: true });
    });
  }
  return [...inputs.values()];
}

/** Nothing for a link that leads nowhere. */
function targetOf(entry: Dirent, path: string): Dirent | Stats | undefined {
  try {
    return entry.isSymbolicLink() ? statSync(path) : entry;
  } catch {
    return undefined;
  }
}
