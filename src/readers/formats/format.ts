import type { FilesPlan } from '../../model/plan';
import type { FileSet } from '../common/file-set';
import type { PlanningTask } from '../common/planning-task';
import type { Source } from '../common/source';
import type { ConfFolders } from '../conf/conf-folders';

/** A file that has been read, and that no format has claimed yet. */
export interface InputFile {
  readonly source: Source;
  /** The file's name without its folder. */
  readonly name: string;
  /** Whether the user named the file itself. If not, it was found in a folder. */
  readonly isNamed: boolean;
}

/** What the formats of one run share. */
export interface ReadContext {
  readonly fileSet: FileSet;
  readonly confFolders: ConfFolders;
}

/** Reads one kind of file. Plans are made only after all files are read, because one file may refer to another. */
export interface FormatReader {
  claims(input: InputFile): boolean;
  read(input: InputFile): void | Promise<void>;
  listTasks?(): PlanningTask[];
  /** Adds what this format's files say about a plan, whichever format has made that plan. */
  complete?(plan: FilesPlan): FilesPlan;
}

/** A format makes a new reader for each run. */
export type Format = (context: ReadContext) => FormatReader;

export function hasYamlName({ name }: InputFile): boolean {
  return /\.ya?ml\b/i.test(name);
}

/** Whether a text starts a line like a Kubernetes object or a Compose file does. */
export function looksLikeManifest(text: string): boolean {
  return /^(apiVersion|kind|services)[ \t]*:|^\{\s*"(apiVersion|kind)"/m.test(text);
}
