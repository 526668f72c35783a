import { dirname, join, posix } from 'node:path';
import { FileSet } from '../common/file-set';
import { loadSource, loadTextOrNothing } from '../common/load-source';
import { decodeSource, type Source } from '../common/source';
import { parseImageVersion, type StatedVersion } from '../common/version';
import { findVersionOfDockerfile } from '../docker/dockerfile';
import { interpolate, readEnvFile } from '../docker/env-file';
import { toEmbeddedSource, type Manifest } from '../kubernetes/documents';
import { itemsAt, nodeAt, readYamlMapFields, textAt, type YamlNode } from '../yaml/node';

/** One service of a Compose file, with its variables filled in and its links to other files followed. */
export interface ComposeService {
  readonly name: string;
  readonly node: YamlNode;
  /** The name of the image. It is absent if the service builds its own. */
  readonly image?: string;
  readonly version?: StatedVersion;
  readonly words: readonly YamlNode[];
  readonly variables: ReadonlyMap<string, Source>;
  /** The source of each mount, by its path in the container. A folder of the project starts with `.`. */
  readonly mounts: Readonly<Record<string, string>>;
}

/** Returns the map of services, if a document is a Compose file. The first format of Compose had them at the top. */
export function findServices({ root, file }: Manifest): YamlNode | undefined {
  if (textAt(root, 'kind') !== undefined) return undefined;
  const services = nodeAt(root, 'services') ?? (/compose[^/\\]*$/.test(file) ? root : undefined);
  return services?.entries ? services : undefined;
}

export function readComposeServices(manifest: Manifest, fileSet: FileSet): ComposeService[] {
  const folder = dirname(manifest.file);
  const projectFile = {
    ...decodeSource(join(folder, '.env'), new Uint8Array()),
    text: loadTextOrNothing(join(folder, '.env')),
  };
  const project = new Map(
    projectFile.text ? [...readEnvFile(projectFile)].map(([name, { text }]) => [name, text]) : [],
  );
  const fill = (text: string): string => interpolate(text, project);

  const services = [...readYamlMapFields(findServices(manifest))];
  return services.map(([name, node]) => {
    const written = textAt(node, 'image');
    const image = written === undefined ? undefined : fill(written);
    // One service may build the image that the others only name.
    const namesakes = services.filter(([, other]) => written !== undefined && textAt(other, 'image') === written);
    const build = nodeAt(node, 'build') ?? namesakes.map(([, other]) => nodeAt(other, 'build')).find(Boolean);
    const variables = [
      ...readEnvFiles(node, folder, fileSet),
      ...readEnvironment(manifest, nodeAt(node, 'environment')),
    ];
    return {
      name,
      node,
      image: build ? undefined : image,
      version: (build && findVersionOfBuild(manifest, build, fill)) ?? parseImageVersion(image),
      words: ['entrypoint', 'command'].flatMap((field) => splitCommand(nodeAt(node, field))),
      variables: new Map(variables.map(([key, source]) => [key, { ...source, text: fill(source.text) }])),
      mounts: Object.fromEntries(itemsAt(node, 'volumes').map((volume) => readMount(volume, fill))),
    };
  });
}

/** `environment`, like the `args` of a build, is either a map or a list of `NAME=value`. */
function readEnvironment(manifest: Manifest, environment: YamlNode | undefined): [string, Source][] {
  const ofMap = [...readYamlMapFields(environment)].map(([name, node]): [string, Source] => [
    name,
    toEmbeddedSource(manifest, node),
  ]);
  const ofList = itemsAt(environment).flatMap((item): [string, Source][] => {
    const source = toEmbeddedSource(manifest, item);
    const [, name, text = ''] = /^([\w.-]+)=(.*)$/s.exec(source.text) ?? [];
    return name === undefined ? [] : [[name, { ...source, text }]];
  });
  return [...ofMap, ...ofList];
}

function readEnvFiles(service: YamlNode, folder: string, fileSet: FileSet): [string, Source][] {
  const node = nodeAt(service, 'env_file');
  return (node?.items ?? (node ? [node] : [])).flatMap((item) => {
    const path = join(folder, item.scalar?.text ?? textAt(item, 'path') ?? '');
    if (!loadTextOrNothing(path).includes('FLINK')) return [];
    fileSet.usedEnvFiles.add(path);
    return [...readEnvFile(fileSet.add(loadSource(path)))];
  });
}

function findVersionOfBuild(
  manifest: Manifest,
  build: YamlNode,
  fill: (text: string) => string,
): StatedVersion | undefined {
  const context = fill(build.scalar?.text ?? textAt(build, 'context') ?? '.');
  const file = join(dirname(manifest.file), context, fill(textAt(build, 'dockerfile') ?? 'Dockerfile'));
  const given = readEnvironment(manifest, nodeAt(build, 'args')).map(([name, { text }]) => [name, fill(text)] as const);
  return findVersionOfDockerfile(file, loadTextOrNothing(file), new Map(given));
}

/** Splits a command that is one text at its spaces, as Compose does. Quotes keep their content together. */
function splitCommand(command: YamlNode | undefined): readonly YamlNode[] {
  const scalar = command?.scalar;
  if (!command || !scalar) return command?.items ?? [];
  const words = scalar.text.replace(/\\\n/g, ' ').match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s"'])+/gs) ?? [];
  return words.map((word) => {
    const text = word.replace(/"((?:[^"\\]|\\.)*)"|'([^']*)'/gs, '$1$2');
    return { ...command, scalar: { value: text, text } };
  });
}

/** A volume is either the text `source:target:mode`, or a map. */
function readMount(volume: YamlNode, fill: (text: string) => string): [target: string, source: string] {
  const parts = volume.scalar ? fill(volume.scalar.text).split(':') : [];
  const source = parts.length > 1 ? parts[0] : textAt(volume, 'source');
  const target = parts[1] ?? parts[0] ?? textAt(volume, 'target');
  return [posix.join(target ?? '', '.').replace(/\/$/, ''), (source ?? '').replace(/^\$\{?PWD\}?/, '.')];
}
