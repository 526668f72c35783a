import type { FilesPlan } from '../../model/plan';
import type { FileSet } from '../common/file-set';
import type { PlanningTask } from '../common/planning-task';
import type { Source } from '../common/source';
import type { ConfFolders } from '../conf/conf-folders';

/** A file whose text has been loaded, but which has not yet been given to the reader of a format. */
export interface InputFile {
  readonly source: Source;
  /** The file's name without its folder. */
  readonly name: string;
  /** Whether the user named the file itself. If not, it was found in a folder. */
  readonly isNamed: boolean;
}

/** The state that the readers of all formats share during one run. */
export interface ReadContext {
  readonly fileSet: FileSet;
  readonly confFolders: ConfFolders;
}

/** Reads one kind of file. Plans are made only after all files are read, because one file may refer to another. */
export interface FormatReader {
  claims(input: InputFile): boolean;
  read(input: InputFile): void | Promise<void>;
  listTasks?(): PlanningTask[];
  /**
   * Returns the plan with the details from this format's files added. It is called for every plan, including the plans
   * that other formats have made.
   */
  complete?(plan: FilesPlan): FilesPlan;
}

/** A file format, given as a function that creates a new reader for each run. */
export type Format = (context: ReadContext) => FormatReader;

export function hasYamlName({ name }: InputFile): boolean {
  return /\.ya?ml(?![a-z])/i.test(name);
}

/** Whether a text has a field that is typical of a Kubernetes object or a Compose file, in any style of YAML or JSON. */
export function looksLikeManifest(text: string): boolean {
  return /^["']?(apiVersion|kind|services)["']?[ \t]*:|[{,]\s*["']?apiVersion["']?\s*:/m.test(text);
}
