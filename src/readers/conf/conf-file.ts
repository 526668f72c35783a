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

/** Maps each conf file format (dialect) to the feature that a version of Flink must have to read it. */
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

/**
 * Picks the name of a folder's conf file. If the folder has both `flink-conf.yaml` and `config.yaml`, it picks the file
 * that Flink would read.
 */
export function chooseConfFileName(folderHas: (name: Dialect) => boolean, version?: FlinkVersion): Dialect | undefined {
  const preferred = version && !supports(version, 'flinkConfYaml') ? 'config.yaml' : 'flink-conf.yaml';
  return ([preferred, otherDialect(preferred)] as const).find(folderHas);
}

/**
 * Parses a conf file in the given format. Pass `hasOtherBeside` only if the file is called `flink-conf.yaml` or
 * `config.yaml`. It says whether the same folder also has a file with the other of those two names.
 */
export function parseConfInDialect(source: Source, dialect: Dialect, hasOtherBeside?: boolean): ConfFile {
  const conf = dialect === 'config.yaml' ? readConfigYaml(source) : readFlinkConfYaml(source);
  const standardName =
    hasOtherBeside === undefined ? undefined : { name: dialect, hasOtherBeside, ...source.placeOfLine(1) };
  return { ...conf, source, dialect, standardName };
}

/**
 * Parses a conf file that was loaded from disk. The format (dialect) is chosen by the file's name, or else by the Flink
 * version, or else by the file's content.
 */
export function detectDialectAndParseConf(source: Source, version?: FlinkVersion): ConfFile {
  const name = basename(source.file);
  if (isDialect(name))
    return parseConfInDialect(source, name, existsSync(join(dirname(source.file), otherDialect(name))));
  const isNested = /^[ \t]+[\w.-]+:/m.test(source.text);
  const isOldDialect =
    name.includes('flink-conf.') ||
    (version && !supports(version, 'configYaml')) ||
    (!isNested && !name.startsWith('config.') && (!version || supports(version, 'flinkConfYaml')));
  return parseConfInDialect(source, isOldDialect ? 'flink-conf.yaml' : 'config.yaml');
}

/**
 * Loads and parses a conf file for a command that takes a single conf file. It throws if the file is a manifest, a
 * script or the configuration of another program.
 */
export function loadConfFile(path: string, version: FlinkVersion): ConfFile {
  const source = loadSource(path);
  if (/^(apiVersion:|#!)/m.test(source.text)) {
    throw new FlinkplanError(
      `${source.file} is a manifest or a script; give a flink-conf.yaml or config.yaml, or use "flinkplan check"`,
    );
  }
  const conf = detectDialectAndParseConf(source, version);
  const keys = conf.settings.map(({ key }) => key);
  if (!conf.standardName && keys.length > 0 && !keys.some((key) => isFlinkKey(key) || isDynamicKey(version, key))) {
    throw new FlinkplanError(`${source.file} sets no key of Flink's; give a flink-conf.yaml or config.yaml`);
  }
  return conf;
}

/**
 * Replaces a conf file's settings with exactly the keys and values that Flink loads from it. This is for files that
 * flinkplan wrote, in which quotes and template-like text are meant literally. A hand-written file is instead judged by
 * what its author probably meant.
 */
export function replaceSettingsWithLoadedValues(conf: ConfFile): ConfFile {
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
