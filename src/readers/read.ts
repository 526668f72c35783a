import { statSync } from 'node:fs';
import { normalize, sep } from 'node:path';
import { decodeText } from '../flink/text-encoding';
import { MIB } from '../flink/units';
import type { FlinkVersion } from '../flink/version';
import type { FilesPlan } from '../model/plan';
import { FileSet } from './common/file-set';
import {
  explainFileError,
  formatPathForMessage,
  loadBytes,
  loadSource,
  MAX_FILE_BYTES,
  STDIN,
} from './common/load-source';
import { decodeSource, type Source } from './common/source';
import { hasCallOrResource } from './common/signs-of-settings';
import { explainIfUnchecked, FORM_NOT_READ, type UncheckedFile } from './common/unchecked';
import { isDialect } from './conf/conf-file';
import { ConfFolders } from './conf/conf-folders';
import { planScatteredSettings } from './conf/scattered-settings';
import type { InputFile } from './formats/format';
import { FORMATS } from './formats/registry';
import type * as Helm from './helm/charts';
import type { CheckSettings } from './repository/check-settings';
import { listInputs, type InputPath } from './repository/inputs';
import { mayConcernFlink } from './repository/prefilter';
import { Repository } from './repository/repository';

export interface ReadOptions {
  /** This version wins over what the files say. */
  readonly version?: FlinkVersion;
  readonly operatorVersion?: string;
  /** Whether a hand-written JobManager and TaskManager get a plan each, even if they could be read as one cluster. */
  readonly keepsRolesApart?: boolean;
  /** Whether Helm renders the templates of charts, with their default values, before they are read. */
  readonly rendersCharts?: boolean;
  readonly onPlan: (plan: FilesPlan) => void;
  readonly onProgress?: (stage: 'reading' | 'checking', done: number, total: number) => void;
}

export interface ReadResult {
  /** Each file that may concern Flink. */
  readonly files: FileSet['files'];
  /** The files from which some plan was made. */
  readonly checked: readonly string[];
  readonly unchecked: readonly UncheckedFile[];
  /** The files that the user named and that could be read, but that are not about Flink. */
  readonly passedOver: readonly string[];
  /** A message for each thing that could not be read. */
  readonly failures: readonly string[];
  readonly settings?: CheckSettings;
}

/** These files are read whatever words they have. */
const ALWAYS_READ =
  /^((flink-conf|config)\.yaml|kustomization\.ya?ml|log4j.*\.properties|logback.*\.xml|(rules|metric-relabel-configs)\.yml)$|flink/i;

/**
 * Reads files, folders and the standard input (`-`), and makes a plan for each deployment that they describe. Each plan
 * is passed to `onPlan` as soon as it is made, so that the plans need not be kept in memory.
 */
export async function readPaths(paths: readonly string[], options: ReadOptions): Promise<ReadResult> {
  const { onPlan, onProgress, rendersCharts = false } = options;
  const repository = new Repository(paths);
  const fileSet = new FileSet(repository, options);
  const context = { fileSet, confFolders: new ConfFolders(fileSet) };
  const readers = FORMATS.map((createReader) => createReader(context));

  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Other runs start faster without this code.
  const charts = rendersCharts ? new (require('./helm/charts') as typeof Helm).Charts(fileSet) : undefined;

  const inputs = listInputs(paths, repository, fileSet);
  const loaded: Source[] = [];
  for (const [index, input] of inputs.entries()) {
    onProgress?.('reading', index, inputs.length);
    try {
      const file = loadInput(input, repository, fileSet, charts);
      if (!file) continue;
      loaded.push(file.source);
      await readers.find((reader) => reader.claims(file))?.read(file);
    } catch (error) {
      fileSet.recordFailure(formatPathForMessage(input.path), explainFileError(input.path, error));
    }
  }

  const tasks = readers.flatMap((reader) => reader.listTasks?.() ?? []);
  const checked = new Set<string>();
  const report = (plan: FilesPlan): void => {
    for (const file of listFilesOfPlan(plan)) checked.add(file);
    onPlan(plan);
  };
  for (const [index, task] of tasks.entries()) {
    onProgress?.('checking', index, tasks.length);
    try {
      for (const made of await task.run()) {
        // The readers run in reverse order, so that the manifest reader has settled the plan's namespace before the
        // Prometheus reader uses the namespace to match its files.
        report(readers.reduceRight((soFar, reader) => reader.complete?.(soFar) ?? soFar, made));
      }
    } catch (error) {
      fileSet.recordFailure(task.file, error);
    }
  }

  for (const { file, renderedFrom = [] } of loaded) {
    if (checked.has(file)) for (const written of renderedFrom) checked.add(written.file);
  }
  const checkedPaths = new Set([...checked].map(normalize));
  for (const source of loaded.filter(({ file }) => !checkedPaths.has(normalize(file)) && !fileSet.isUnchecked(file))) {
    const reason = explainIfUnchecked(source.text, rendersCharts);
    // A file with a call or a resource that was not understood stays unchecked, whatever keys it has.
    const hasOnlyKeys = reason === FORM_NOT_READ && !hasCallOrResource(source.text);
    const plan = hasOnlyKeys ? planScatteredSettings(source, fileSet) : undefined;
    if (plan) report(plan);
    else if (reason) fileSet.recordUnchecked(source.file, reason);
  }
  const unchecked = fileSet.listUnchecked();
  const explained = new Set([...checked, ...unchecked.map(({ file }) => file)]);
  const namedFiles = inputs.filter(({ isNamed }) => isNamed).map(({ path }) => formatPathForMessage(path));
  return {
    files: fileSet.files,
    checked: [...checked],
    unchecked,
    passedOver: namedFiles.filter((file) => !explained.has(file)),
    failures: [...new Set(fileSet.failures.map(({ message }) => message))],
    settings: repository.settings,
  };
}

/** Loads a file, unless it is one of a folder's many files that have nothing to do with Flink. */
function loadInput(
  { path, isNamed }: InputPath,
  repository: Repository,
  fileSet: FileSet,
  charts?: Helm.Charts,
): InputFile | undefined {
  const name = path.slice(Math.max(path.lastIndexOf(sep), path.lastIndexOf('/')) + 1);
  const rendered = charts?.renderTemplate(path);
  if (rendered) return { source: rendered, name, isNamed };
  if (!isNamed && !ALWAYS_READ.test(name) && !mayConcernFlink(path)) return undefined;
  if (path !== STDIN) repository.versions.addFile(path);
  if (isNamed || isDialect(name)) return { source: loadSource(path), name, isNamed };

  if (statSync(path).size > MAX_FILE_BYTES) {
    if (name.includes('.')) fileSet.recordUnchecked(path, `it is larger than the limit of ${MAX_FILE_BYTES / MIB} MiB`);
    return undefined;
  }
  const bytes = loadBytes(path, MAX_FILE_BYTES);
  const isBinary = bytes.includes(0) && decodeText(bytes).includes('\0');
  return isBinary ? undefined : { source: decodeSource(path, bytes), name, isNamed };
}

export function listFilesOfPlan({ provenance }: FilesPlan): string[] {
  const { place, places, origins, log4jFiles, confFile, otherFiles = [] } = provenance;
  const all = [...Object.values(origins), ...log4jFiles, confFile, place, ...Object.values(places)];
  return [...all.flatMap((each) => (each && 'file' in each ? [each.file] : [])), ...otherFiles];
}
