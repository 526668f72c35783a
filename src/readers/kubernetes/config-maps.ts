import { dirname } from 'node:path';
import type { FlinkVersion } from '../../flink/version';
import type { LogFile } from '../../plan/reading';
import { dialectAmong, isFlinks, otherDialect, readConf, type ConfFile } from '../conf/conf-file';
import { isLogFileName, readLogFile } from '../log-file';
import { mapFields, nodeAt, textAt, type YamlNode } from '../yaml/node';
import { sourceIn, type Manifest } from './documents';

/** Entries of ConfigMaps, by the names that they have as files in one folder. */
export type Folder = ReadonlyMap<string, { readonly manifest: Manifest; readonly node: YamlNode }>;

export function entriesOf(manifest: Manifest): Folder {
  return new Map([...mapFields(nodeAt(manifest.root, 'data'))].map(([name, node]) => [name, { manifest, node }]));
}

/** The conf file that this version reads among them. */
export function confIn(folder: Folder, version?: FlinkVersion): ConfFile | undefined {
  const name = dialectAmong((each) => folder.has(each), version);
  const entry = name && folder.get(name);
  if (!entry) return undefined;
  const conf = readConf(sourceIn(entry.manifest, entry.node), name, folder.has(otherDialect(name)));
  if (name === 'config.yaml' && !isFlinks(conf)) return undefined;
  const named = conf.named && { ...conf.named, ...entry.manifest.placeOf(entry.node) };
  if (!entry.manifest.isOpen) return { ...conf, named };
  // The branches of a template are all there, and what it includes is not.
  const misreadings = conf.misreadings.filter(({ kind }) => kind === 'lost' || kind === 'changed');
  return { ...conf, named, misreadings, mayHaveUnseenSettings: true };
}

export function logFilesIn(folder: Folder): LogFile[] {
  return [...folder].flatMap(([name, { manifest, node }]) =>
    isLogFileName(name) ? readLogFile(name, sourceIn(manifest, node)) : [],
  );
}

/** The ConfigMaps of all files. A workload may be in another file than the one that it mounts. */
export class ConfigMaps {
  readonly mounted = new Set<Manifest>();
  private readonly index = new Map<string, Manifest[]>();

  constructor(readonly all: readonly Manifest[]) {
    for (const manifest of all) {
      const namespace = namespaceOf(manifest);
      for (const key of keysOf(manifest, textAt(manifest.root, 'metadata', 'name') ?? '', [namespace, '*'])) {
        const others = this.index.get(key);
        if (others) others.push(manifest);
        else this.index.set(key, [manifest]);
      }
    }
  }

  /** The nearest of that name, if there is only one: in the same file, else folder, else anywhere. */
  mount(workload: Manifest, name: string): Manifest | undefined {
    const namespace = namespaceOf(workload);
    const keys = keysOf(workload, name, [namespace, namespace ? '' : '*']);
    const [found, another] = keys.map((key) => this.index.get(key)).find(Boolean) ?? [];
    if (!found || another) return undefined;
    this.mounted.add(found);
    return found;
  }
}

function namespaceOf({ root }: Manifest): string {
  return textAt(root, 'metadata', 'namespace') ?? '';
}

function keysOf({ file }: Manifest, name: string, namespaces: readonly string[]): string[] {
  return [file, dirname(file), ''].flatMap((scope) => namespaces.map((namespace) => `${scope}\0${namespace}\0${name}`));
}
