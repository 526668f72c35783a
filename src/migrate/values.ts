import { findKeySetForOption, isSet, keyToReport } from '../flink/configuration';
import { supports } from '../flink/features';
import { defaultJavaVersion, MODULE_OPTIONS } from '../flink/java';
import { keyNameInVersion } from '../flink/key-renames';
import { isKeyReadBy } from '../flink/key-status';
import { Key } from '../flink/keys';
import { BUNDLED_REPORTERS, reporterFactoryClass } from '../flink/reporters';
import type { Edits } from './edits';

/**
 * Common Java 8 options that newer JVMs refuse. Each pattern is paired with the first Java version, among those in the
 * official Flink images, that refuses the options.
 */
const REFUSED_OPTIONS: readonly (readonly [number, RegExp])[] = [
  [11, /-XX:[+-]?(PrintGC(Date|Time)Stamps|UseGCLogFileRotation|NumberOfGCLogFiles|GCLogFileSize|UseParNewGC)\b/g],
  [17, /-XX:[+-]?(UseConcMarkSweepGC|(Use)?CMS\w+)/g],
];

/** Migrates the settings whose values have changed, and not only their keys. It must run after the keys are renamed. */
export function migrateValues(edits: Edits): void {
  migrateBackend(edits);
  migrateReporters(edits);
  warnAboutRefusedJvmOptions(edits);
  addJava17ModuleOptions(edits);
}

/**
 * Replaces the old key that enabled both internal and REST TLS with the two newer keys. Just dropping the old key would
 * turn both kinds of TLS off.
 */
export function splitTlsSwitch(edits: Edits): void {
  const key = Key.tls.both;
  const { from, to } = edits.route;
  const value = edits.entries.get(key)?.value;
  if (value === undefined || !isKeyReadBy(from, key) || isKeyReadBy(to, key)) return;
  const names = [Key.tls.internal.enabled, Key.tls.rest.enabled].filter((name) => !edits.entries.has(name));
  edits.replace(
    key,
    Object.fromEntries(names.map((name) => [name, value])),
    `replaced ${key} by a switch for internal TLS and one for REST`,
  );
}

function migrateBackend(edits: Edits): void {
  const { after } = edits;
  const key = findKeySetForOption(after, Key.stateBackend);
  if (!key || !supports(after.version, 'hashMapBackend')) return;
  const old = after.config[key] ?? '';
  if (/^org\.apache\.flink\..*\.(Embedded)?RocksDBStateBackendFactory$/.test(old))
    edits.replace(key, { [key]: 'rocksdb' }, `${key} names the RocksDB backend by its short name now`);
  const storage = /^filesystem$|\.FsStateBackendFactory$/i.test(old)
    ? 'filesystem'
    : /^jobmanager$|\.MemoryStateBackendFactory$/i.test(old)
      ? 'jobmanager'
      : undefined;
  if (!storage) return;
  // By default, Flink stores checkpoints on a file system if a directory is set, and on the JobManager otherwise. So
  // the storage key is needed only to keep checkpoints on the JobManager although a directory is set.
  const isImplied =
    storage === 'filesystem' || !isSet(after, Key.checkpoints.directory) || isSet(after, Key.checkpoints.storage);
  const settings = { [key]: 'hashmap', ...(!isImplied && { [keyToReport(after, Key.checkpoints.storage)]: storage }) };
  edits.replace(key, settings, `the ${storage} backend is now hashmap, with ${storage} checkpoint storage`);
}

function migrateReporters(edits: Edits): void {
  if (!supports(edits.route.to, 'reporterPlugins')) return;
  for (const { key, value } of [...edits.entries.values()]) {
    const [, prefix] = /^(metrics\.reporter\.[^.]+\.)class$/.exec(key) ?? [];
    const factoryKey = `${prefix ?? ''}factory.class`;
    if (prefix && edits.entries.has(factoryKey)) edits.drop(key, `${factoryKey} is set too, and wins`);
    else if (prefix && BUNDLED_REPORTERS.includes(value))
      edits.replace(
        key,
        { [factoryKey]: reporterFactoryClass(value) },
        `replaced ${key} by ${factoryKey}: reporters are now made by factories`,
      );
  }
}

/** Warns about JVM options that a newer Java refuses. They are not removed, because only the user knows which Java runs. */
function warnAboutRefusedJvmOptions({ entries, notes, route }: Edits): void {
  const java = defaultJavaVersion(route.to);
  for (const { key, value, line } of entries.values()) {
    if (!key.startsWith('env.java.')) continue;
    const options = REFUSED_OPTIONS.flatMap(([since, pattern]) => (java >= since && value.match(pattern)) || []);
    if (options.length === 0) continue;
    const message = `remove ${options.join(' ')} from ${key}, or Java ${java} will not start; the image of Flink ${route.to.minor} has that Java`;
    notes.push({ line, message });
  }
}

function addJava17ModuleOptions(edits: Edits): void {
  const { after, route } = edits;
  const hasThem = Object.entries(after.config).some(
    ([key, value]) => key.startsWith('env.java.') && value.includes('--add-opens'),
  );
  const isNewlyNeeded =
    (supports(route.to, 'java17') && !supports(route.from, 'java17')) || supports(route.to, 'imageDefaultsToJava17');
  if (hasThem || !isNewlyNeeded) return;
  const key = keyToReport(
    after,
    keyNameInVersion(route.to, Key.jvmOptions.defaults) ? Key.jvmOptions.defaults : Key.jvmOptions.all,
  );
  const value = [...MODULE_OPTIONS, after.config[key] ?? ''].join(' ').trim();
  edits.replace(
    key,
    { [key]: value },
    `added the options that Flink needs on Java 17 to ${key}; the stock conf file has them too`,
  );
}
