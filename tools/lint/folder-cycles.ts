import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

/** For each folder, the folders that it imports, each with one import as an example. */
type FolderGraph = Map<string, Map<string, string>>;

/**
 * Describes each cycle of imports between folders, at every depth. Within one folder, each subfolder counts as one unit,
 * and the folder's own files together count as one more. Imports of types and calls of `require` count too.
 */
export function findFolderCycles(root: string): string[] {
  const graph = buildFolderGraph(root);
  const cycles: string[] = [];
  const finished = new Set<string>();
  const visit = (folder: string, trail: readonly { folder: string; example: string }[]): void => {
    const start = trail.findIndex((step) => step.folder === folder);
    if (start >= 0)
      cycles.push(
        trail
          .slice(start)
          .map(({ example }) => example)
          .join('\n'),
      );
    if (start >= 0 || finished.has(folder)) return;
    for (const [imported, example] of graph.get(folder) ?? []) visit(imported, [...trail, { folder, example }]);
    finished.add(folder);
  };
  for (const folder of graph.keys()) visit(folder, []);
  return cycles;
}

function buildFolderGraph(root: string): FolderGraph {
  const graph: FolderGraph = new Map();
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  for (const file of files.map((path) => path.replaceAll('\\', '/')).sort()) {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(root, file), 'utf8'), true, true);
    for (const { fileName } of importedFiles.filter((each) => each.fileName.startsWith('.'))) {
      const imported = posix.join(posix.dirname(file), fileName);
      const [from, to] = findSiblingUnits(file, imported);
      if (from !== to)
        graph.set(from, (graph.get(from) ?? new Map<string, string>()).set(to, `${file} imports ${imported}`));
    }
  }
  return graph;
}

/** The two units, directly below the deepest folder that both files are in. `a/*` stands for the files of `a` itself. */
function findSiblingUnits(first: string, second: string): [string, string] {
  const toUnits = (file: string): string[] => [...file.split('/').slice(0, -1), '*'];
  const firstUnits = toUnits(first);
  const secondUnits = toUnits(second);
  const depth = firstUnits.findIndex((name, index) => name !== secondUnits[index]) + 1;
  return [firstUnits.slice(0, depth).join('/'), secondUnits.slice(0, depth).join('/')];
}
