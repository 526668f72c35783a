import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Dialect } from '../../flink/conf-file';
import { isDynamicKey } from '../../flink/dynamic-keys';
import { FlinkplanError } from '../../flink/error';
import { supports, type Feature } from '../../flink/features';
import { isFlinkKey } from '../../flink/key-status';
import type { FlinkVersion } from '../../flink/version';
import type { FilesProvenance } from '../../model/files-provenance';
import { loadSource } from '../common/load-source';
import type { Source } from '../common/source';
import type { ParsedConf } from './conf';
import { readConfigYaml } from './config-yaml';
import { readFlinkConfYaml } from './flink-conf-yaml';

/** The feature that a version of Flink must have to read each dialect. */
export const FEATURE_OF_DIALECT = {
  'flink-conf.yaml': 'flinkConfYaml',
  'config.yaml': 'configYaml',
} as const satisfies Record<Dialect, Feature>;

export interface ConfFile extends ParsedConf {
  readonly source: Source;
  readonly dialect: Dialect;
  /** Present only if the file is called `flink-conf.yaml` or `config.yaml`. */
  readonly standardName?: FilesProvenance['confFile'];
}

export function isDialect(name: string): name is Dialect {
  return Object.hasOwn(FEATURE_OF_DIALECT, name);
}

export function otherDialect(dialect: Dialect): Dialect {
  return dialect === 'config.yaml' ? 'flink-conf.yaml' : 'config.yaml';
}

/** Picks the conf file of a folder. If the folder has both, it picks the one that Flink would read. */
export function chooseConfFileName(folderHas: (name: Dialect) => boolean, version?: FlinkVersion): Dialect | undefined {
  const preferred = version && !supports(version, 'flinkConfYaml') ? 'config.yaml' : 'flink-conf.yaml';
  return ([preferred, otherDialect(preferred)] as const).find(folderHas);
}

/** `hasOtherBeside` is given only for a file with a standard name. It says whether its folder has the other one too. */
export function readConf(source: Source, dialect: Dialect, hasOtherBeside?: boolean): ConfFile {
  const conf = dialect === 'config.yaml' ? readConfigYaml(source) : readFlinkConfYaml(source);
  const standardName =
    hasOtherBeside === undefined ? undefined : { name: dialect, hasOtherBeside, ...source.placeOfLine(1) };
  return { ...conf, source, dialect, standardName };
}

/** Reads a file on disk. Its dialect is taken from its name, or else from the version, or else from its content. */
export function readConfFile(source: Source, version?: FlinkVersion): ConfFile {
  const name = basename(source.file);
  if (isDialect(name)) return readConf(source, name, existsSync(join(dirname(source.file), otherDialect(name))));
  const isNested = /^[ \t]+[\w.-]+:/m.test(source.text);
  const isOldDialect =
    name.includes('flink-conf.') ||
    (version && !supports(version, 'configYaml')) ||
    (!isNested && !name.startsWith('config.') && (!version || supports(version, 'flinkConfYaml')));
  return readConf(source, isOldDialect ? 'flink-conf.yaml' : 'config.yaml');
}

/** For the commands that take one conf file. Any other kind of file is refused. */
export function loadConfFile(path: string, version: FlinkVersion): ConfFile {
  const source = loadSource(path);
  if (/^(apiVersion:|#!)/m.test(source.text)) {
    throw new FlinkplanError(
      `${source.file} is a manifest or a script; give a flink-conf.yaml or config.yaml, or use "flinkplan check"`,
    );
  }
  const conf = readConfFile(source, version);
  const keys = conf.settings.map(({ key }) => key);
  if (!conf.standardName && keys.length > 0 && !keys.some((key) => isFlinkKey(key) || isDynamicKey(version, key))) {
    throw new FlinkplanError(`${source.file} sets no key of Flink's; give a flink-conf.yaml or config.yaml`);
  }
  return conf;
}

/**
 * For a conf file that flinkplan wrote. A hand-written file is judged by what its author probably meant. A generated
 * one means exactly what Flink loads from it, even where a value has quotes or looks like a template.
 */
export function asFlinkLoadsIt(conf: ConfFile): ConfFile {
  if (!conf.loaded) return conf;
  const written = new Map(conf.settings.map((setting) => [setting.key, setting]));
  const settings = [...conf.loaded].map(([key, value]) => ({
    ...conf.source.placeOfLine(1),
    ...written.get(key),
    key,
    value,
  }));
  return { ...conf, settings, mayHaveUnseenSettings: false };
}
