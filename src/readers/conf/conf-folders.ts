import { basename, dirname, normalize } from 'node:path';
import type { FileSet } from '../common/file-set';
import { loadSource } from '../common/load-source';
import type { Source } from '../common/source';
import { readConfFile, type ConfFile } from './conf-file';

/** A conf file on disk, with the logging files that lie beside it, by their names. */
export interface ConfFolder {
  readonly conf: ConfFile;
  readonly loggingFiles: ReadonlyMap<string, Source>;
}

/** The conf files and logging files of one run. It remembers which are part of a plan, so that none is judged twice. */
export class ConfFolders {
  private readonly confsByPath = new Map<string, ConfFile>();
  private readonly loggingFilesByFolder = new Map<string, Map<string, Source>>();
  private readonly usedPaths = new Set<string>();

  constructor(private readonly fileSet: FileSet) {}

  addConf(conf: ConfFile): void {
    this.confsByPath.set(normalize(conf.source.file), conf);
  }

  addLoggingFile(source: Source): void {
    const folder = dirname(normalize(source.file));
    const files = this.loggingFilesByFolder.get(folder) ?? new Map<string, Source>();
    this.loggingFilesByFolder.set(folder, files.set(basename(source.file), source));
  }

  /** Marks a conf file and its folder as used. The file is read now if it was not among the inputs. */
  use(file: string): ConfFolder {
    const path = normalize(file);
    this.usedPaths.add(path).add(dirname(path));
    return {
      conf: this.confsByPath.get(path) ?? readConfFile(this.fileSet.add(loadSource(path))),
      loggingFiles: this.loggingFilesByFolder.get(dirname(path)) ?? new Map(),
    };
  }

  isUsed(fileOrFolder: string): boolean {
    return this.usedPaths.has(normalize(fileOrFolder));
  }
}
