import type { Dirent, Stats } from 'node:fs';
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { normalize, sep } from 'node:path';
import { BACKUP_SUFFIX } from '../../model/backup-name';
import { DOCKERFILE_NAME } from '../common/dockerfile-name';
import { FileSet } from '../common/file-set';
import { explainFileError, STDIN } from '../common/load-source';
import { SETTINGS_FILE } from './check-settings';
import { GITIGNORE, isIgnored, withGitignore, type IgnoreRules } from './ignore-rules';
import type { Repository } from './repository';
import { mayStateVersion } from './version-statements';

export interface InputPath {
  readonly path: string;
  /** Whether the user named the file itself. If not, it was found in a folder. */
  readonly isNamed: boolean;
}

const SKIPPED_FOLDERS = ['.git', 'node_modules'];

/** The extensions of the files that can hold settings. Source code and prose are left out. */
const EXTENSIONS = [
  ...['yaml', 'yml', 'json', 'sh', 'bash', 'sql', 'env', 'properties', 'conf', 'ini', 'toml'],
  ...[
    'j2',
    'tpl',
    'tftpl',
    'tmpl',
    'template',
    'gotmpl',
    'erb',
    'mustache',
    'hbs',
    'ftl',
    'vm',
    'jinja',
    'jinja2',
    'in',
    'dist',
    'sample',
    'example',
  ],
  ...[
    'tf',
    'tfvars',
    'hcl',
    'nomad',
    'jsonnet',
    'libsonnet',
    'cue',
    'nix',
    'mk',
    'bat',
    'cmd',
    'ps1',
    'service',
    'job',
  ],
];
/** A name without an extension may be that of a script. */
const WORTH_READING = new RegExp(
  `\\.(${EXTENSIONS.join('|')})$|^logback.*\\.xml$|${DOCKERFILE_NAME.source}|^Makefile|^flink-conf\\.yaml[\\w-]+$|^rc\\.local$|^[^.]+$`,
  'i',
);

/**
 * Lists the files at and below some paths, in a fixed order, and notes those that may state a version. A path that
 * cannot be listed is recorded as a failure.
 */
export function listInputs(paths: readonly string[], repository: Repository, fileSet: FileSet): InputPath[] {
  const inputs = new Map<string, InputPath>();
  const visitedFolders = new Set<string>();

  const runAndRecordFailure = (path: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      fileSet.recordFailure(path, explainFileError(path, error));
    }
  };
  const walk = (folder: string, realPath: string, inherited: IgnoreRules): void => {
    // Without this, a link to a parent folder would be followed forever.
    if (visitedFolders.has(realPath)) return;
    visitedFolders.add(realPath);
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    const rules = entries.some(({ name }) => name === GITIGNORE) ? withGitignore(inherited, realPath) : inherited;
    // `join` would take much of the time of a large tree.
    const prefix = folder === '.' ? '' : folder.replace(/[/\\]?$/, sep);
    for (const entry of entries) {
      const { name } = entry;
      const path = prefix + name;
      const target = followLink(entry, path);
      if (target?.isDirectory()) {
        if (SKIPPED_FOLDERS.includes(name) || isIgnored(rules, `${realPath}${sep}${name}${sep}`)) continue;
        runAndRecordFailure(path, () => {
          walk(path, target === entry ? realPath + sep + name : realpathSync.native(path), rules);
        });
        continue;
      }
      const isInput = (WORTH_READING.test(name) || isBackupOfInput(name)) && name !== SETTINGS_FILE;
      const isBuildFile = !isInput && mayStateVersion(name);
      if (!target?.isFile() || !(isInput || isBuildFile) || isIgnored(rules, realPath + sep + name)) continue;
      if (isBuildFile) repository.versions.addFile(path);
      else if (!inputs.has(path)) inputs.set(path, { path, isNamed: false });
    }
  };
  for (const path of paths) {
    runAndRecordFailure(path, () => {
      if (path !== STDIN && statSync(path).isDirectory()) {
        const realPath = realpathSync.native(path);
        walk(normalize(path).replace(/(?<=.)[/\\]$/, ''), realPath, repository.listIgnoreRulesAbove(realPath));
      } else if (path === STDIN || !repository.excludes(path)) {
        inputs.set(normalize(path), { path, isNamed: true });
      }
    });
  }
  return [...inputs.values()];
}

function isBackupOfInput(name: string): boolean {
  return BACKUP_SUFFIX.test(name) && WORTH_READING.test(name.replace(BACKUP_SUFFIX, ''));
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
