import { readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { formatPathForMessage, loadTextOrNothing, STDIN } from '../common/load-source';
import type { StatedVersion } from '../common/version';
import {
  findOperatorVersionStatement,
  findVersionInName,
  listVersionStatements,
  mayStateVersion,
  type VersionStatement,
} from './version-statements';

type PlacedStatement = VersionStatement & { readonly file: string };

/** Finds the version of Flink in the files around a file that does not state it. Files are read only when needed. */
export class VersionEvidence {
  /** The files of the run that may state a version, under each folder above them. */
  private readonly filesBelow = new Map<string, string[]>();
  private readonly unindexed: string[] = [];
  private readonly statementsByFile = new Map<string, PlacedStatement[]>();
  private readonly verdictsByFolder = new Map<string, StatedVersion | 'ambiguous' | undefined>();
  private operator?: { readonly version?: string };

  constructor(private readonly listFoldersUpToRoot: (folder: string) => string[]) {}

  addFile(path: string): void {
    this.unindexed.push(path);
  }

  /**
   * Looks in the file itself, and then in each folder up to the root. A folder's own files win over those below it,
   * unless those say what runs and its own only what a job is built against. If the nearest files disagree, there is no
   * answer.
   */
  findFlink(file: string): StatedVersion | undefined {
    if (file === formatPathForMessage(STDIN)) return undefined;
    let verdict = decide(this.listStatements(file)) ?? judgeName(file);
    for (const folder of this.listFoldersUpToRoot(dirname(resolve(file)))) {
      verdict ??= this.judgeFolder(folder) ?? judgeName(folder);
    }
    return verdict === 'ambiguous' ? undefined : verdict;
  }

  /** Finds the version of the operator, if the files that were listed name exactly one. */
  findOperator(): string | undefined {
    if (!this.operator) {
      this.index();
      const files = new Set([...this.filesBelow.values()].flat());
      const [version, other] = new Set(
        [...files].flatMap((file) => findOperatorVersionStatement(loadTextOrNothing(file)) ?? []),
      );
      this.operator = { version: other === undefined ? version : undefined };
    }
    return this.operator.version;
  }

  private judgeFolder(folder: string): StatedVersion | 'ambiguous' | undefined {
    if (!this.verdictsByFolder.has(folder)) {
      this.index();
      const own = listOwnFiles(folder).flatMap((file) => this.listStatements(file));
      const ownRank = findBestRank(own);
      const below =
        ownRank === 0 ? [] : (this.filesBelow.get(folder) ?? []).flatMap((file) => this.listStatements(file));
      const stronger = decide(below.filter(({ rank }) => rank < ownRank));
      this.verdictsByFolder.set(
        folder,
        stronger === 'ambiguous' ? (decide(own) ?? stronger) : (stronger ?? decide(own)),
      );
    }
    return this.verdictsByFolder.get(folder);
  }

  private index(): void {
    for (const file of this.unindexed.splice(0)) {
      if (!mayStateVersion(basename(file))) continue;
      for (const folder of this.listFoldersUpToRoot(dirname(resolve(file)))) {
        const files = this.filesBelow.get(folder) ?? [];
        this.filesBelow.set(folder, files);
        files.push(file);
      }
    }
  }

  private listStatements(file: string): PlacedStatement[] {
    const path = resolve(file);
    let statements = this.statementsByFile.get(path);
    if (!statements) {
      const text = mayStateVersion(basename(file)) ? loadTextOrNothing(path) : '';
      statements = listVersionStatements(basename(file), text).map((each) => ({ ...each, file: relative('.', path) }));
      this.statementsByFile.set(path, statements);
    }
    return statements;
  }
}

function findBestRank(statements: readonly PlacedStatement[]): number {
  return statements.reduce((best, { rank }) => Math.min(best, rank), Infinity);
}

function decide(statements: readonly PlacedStatement[]): StatedVersion | 'ambiguous' | undefined {
  const bestRank = findBestRank(statements);
  const [first, ...others] = statements.filter(({ rank }) => rank === bestRank);
  if (!first) return undefined;
  if (others.some(({ version }) => version.minor !== first.version.minor)) return 'ambiguous';
  return { ...first.version, evidence: { file: first.file, line: first.line } };
}

/** The folder in which flinkplan runs is left out, because the name of a checkout is not part of a repository. */
function judgeName(path: string): StatedVersion | undefined {
  const file = relative('.', path);
  const version = findVersionInName(basename(file));
  return version && { ...version, evidence: { file } };
}

function listOwnFiles(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const names = entries.filter((entry) => entry.isFile() && mayStateVersion(entry.name)).map(({ name }) => name);
    return names.sort().map((name) => join(folder, name));
  } catch {
    return [];
  }
}
