import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Dialect } from '../../flink/conf-file';
import { FlinkplanError } from '../../flink/error';
import { supports, type Feature } from '../../flink/features';
import { isFlinkKey } from '../../flink/key-status';
import { isDynamicKey } from '../../flink/dynamic-keys';
import type { FlinkVersion } from '../../flink/version';
import type { Plan } from '../../plan/plan';
import type { LogFile, Reading, Unseen } from '../../plan/reading';
import { planOf } from '../file-plan';
import { loadSource, type Source } from '../common/source';
import { chooseVersion } from '../common/version';
import { containsStackTrace, type ParsedConf, type Setting } from './conf';
import { readConfigYaml } from './config-yaml';
import { readFlinkConfYaml } from './flink-conf-yaml';

export const FEATURE_OF_DIALECT = {
  'flink-conf.yaml': 'flinkConfYaml',
  'config.yaml': 'configYaml',
} as const satisfies Record<Dialect, Feature>;

export interface ConfFile extends ParsedConf {
  readonly source: Source;
  readonly dialect: Dialect;
  /** Only if it has one of Flink's two names. */
  readonly named?: Reading['confFile'];
}

export function isDialect(name: string): name is Dialect {
  return Object.hasOwn(FEATURE_OF_DIALECT, name);
}

export function otherDialect(dialect: Dialect): Dialect {
  return dialect === 'config.yaml' ? 'flink-conf.yaml' : 'config.yaml';
}

/** Of the two files in a folder, the one that Flink reads; else the one that is there. */
export function dialectAmong(has: (name: Dialect) => boolean, version?: FlinkVersion): Dialect | undefined {
  const preferred = version && !supports(version, 'flinkConfYaml') ? 'config.yaml' : 'flink-conf.yaml';
  return ([preferred, otherDialect(preferred)] as const).find(has);
}

export function readConf(source: Source, dialect: Dialect, hasOtherBeside?: boolean): ConfFile {
  const conf = dialect === 'config.yaml' ? readConfigYaml(source) : readFlinkConfYaml(source);
  const named = hasOtherBeside === undefined ? undefined : { name: dialect, hasOtherBeside, ...source.placeOfLine(1) };
  return { ...conf, source, dialect, named };
}

/** Reads a file in the dialect that its name, else the version, else its shape tells. */
export function readConfFile(source: Source, version?: FlinkVersion): ConfFile {
  const name = basename(source.file);
  if (isDialect(name)) return readConf(source, name, existsSync(join(dirname(source.file), otherDialect(name))));
  const isNested = /^[ \t]+[\w.-]+:/m.test(source.text);
  const isOld =
    name.includes('flink-conf.') ||
    (version && !supports(version, 'configYaml')) ||
    (!isNested && !name.startsWith('config.') && (!version || supports(version, 'flinkConfYaml')));
  return readConf(source, isOld ? 'flink-conf.yaml' : 'config.yaml');
}

/** A cheap test that spares most other files a parse: does a line start like a key of Flink's? */
export function mayBeConf({ text }: Source): boolean {
  const heads =
    /^["']?((job|task)manager|state|execution|high-availability|rest|restart-strategy|parallelism|pipeline|env|metrics|kubernetes|yarn|table|heartbeat|akka|pekko|security|classloader|blob|web|io)["']?[.:]/m;
  return heads.test(text) || lineKeys(text).some(isFlinkKey) || containsStackTrace(text);
}

/** Many programs have a `config.yaml`, so its keys have to tell. Any other name needs more of them. */
export function isFlinks({ source, settings, loaded, named }: ConfFile): boolean {
  const keys = settings.length > 0 ? settings.map(({ key }) => key) : lineKeys(source.text);
  const own = keys.filter(
    (key) => (key.includes('.') && isFlinkKey(key)) || /^(metrics\.reporter|(job|task)manager\.memory|s3)\./.test(key),
  );
  if (!named) return settings.length > 0 && own.some(isFlinkKey) && own.length * 2 >= keys.length;
  const isBroken = !loaded && (containsStackTrace(source.text) || /^(job|task)manager:/m.test(source.text));
  return (
    isBroken || own.some((key) => /^(job|task)manager\./.test(key)) || (own.length > 0 && own.length * 3 >= keys.length)
  );
}

function lineKeys(text: string): string[] {
  return text.match(/^[\w.-]+(?= ?[:=])/gm) ?? [];
}

export const TEMPLATE: Unseen = { source: 'the part of the file that cannot be read here', adds: 'anything' };

export function targetsContainers(settings: readonly Setting[]): boolean {
  return settings.some(({ key, value }) => key === 'execution.target' && /^(yarn|kubernetes)-/.test(value));
}

/** The plan of a conf file that nothing else tells about. */
export function planConfAlone(conf: ConfFile, stated?: FlinkVersion, logFiles: readonly LogFile[] = []): Plan {
  const { source, dialect, settings, misreadings, named, mayHaveUnseenSettings: isOpen } = conf;
  const isOperators = settings.some(({ key }) => key.startsWith('kubernetes.operator.'));
  const alone: Unseen = isOperators
    ? { source: 'each FlinkDeployment', adds: 'anything' }
    : { source: 'the command that starts Flink', adds: 'sizes' };
  return planOf({
    ...chooseVersion(
      stated,
      named || dialect === 'config.yaml' || source.file.includes('flink-conf') ? [FEATURE_OF_DIALECT[dialect]] : [],
    ),
    place: source.placeOfLine(1),
    dialect,
    settings,
    misreadings,
    logFiles,
    confFile: named,
    containerized: targetsContainers(settings),
    unseen: isOpen ? TEMPLATE : alone,
  });
}

/** For a command that takes a conf file and nothing else. */
export function readOnlyConfFile(path: string, version: FlinkVersion): ConfFile {
  const source = loadSource(path);
  if (/^(apiVersion:|#!)/m.test(source.text))
    throw new FlinkplanError(
      `${source.file} is a manifest or a script; give a flink-conf.yaml or config.yaml, or use "flinkplan check"`,
    );
  const conf = readConfFile(source, version);
  const keys = conf.settings.map(({ key }) => key);
  if (!conf.named && keys.length > 0 && !keys.some((key) => isFlinkKey(key) || isDynamicKey(version, key)))
    throw new FlinkplanError(`${source.file} sets no key of Flink's; give a flink-conf.yaml or config.yaml`);
  return conf;
}
