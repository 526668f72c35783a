import { optionHistory } from '../flink/catalogue';
import { isSet, keyInUse, type Configuration } from '../flink/configuration';
import { releasesWithFeature, supports, type Feature } from '../flink/features';
import type { Role } from '../flink/memory-keys';
import { olderNames, keyNameInVersion } from '../flink/key-renames';
import { findOptionDefinition } from '../flink/value-rules';
import { parseValue } from '../flink/values';
import { isBefore, minorVersion, shortRelease, type FlinkVersion } from '../flink/version';
import type { LibChanges } from './lib-changes';
import type { MetricsPlan } from './metrics/plan';
import type { ConfFile, Conflict, DeferredSetting, Origin, Port, SidecarFile, Target, Unsupported } from './plan';
import type { FlinkProps } from '../props/flink';
import type { SecretKeyRef } from '../props/values';

type Value = string | number | boolean;

/** A plan while its concerns are still adding to it. It spells their keys for the version, and notes what clashes. */
export class Draft implements Configuration {
  // Keys are the user's text, so they must not meet those of Object.prototype.
  readonly config = Object.create(null) as Record<string, string>;
  readonly origins = Object.create(null) as Record<string, Origin>;
  readonly propOf = Object.create(null) as Record<string, string>;
  readonly deferred: DeferredSetting[] = [];
  readonly conflicts: Conflict[] = [];
  readonly unsupported: Unsupported[] = [];
  readonly ports: Port[] = [];
  readonly confFiles: ConfFile[] = [];
  readonly sidecarFiles: SidecarFile[] = [];
  readonly lib: LibChanges = { fromOpt: [], fetched: [], removed: [] };
  metrics?: MetricsPlan;
  readonly notes: string[] = [];
  readonly env: Record<Role, Record<string, string | SecretKeyRef>> = { jobManager: {}, taskManager: {} };
  /** Each role's JVM options beyond the user's own, unquoted. */
  readonly jvmOptions: Record<Role, string[]> = { jobManager: [], taskManager: [] };
  /** Keys of Secrets that pods must mount as files. */
  readonly secretFiles: SecretKeyRef[] = [];

  constructor(
    readonly version: FlinkVersion,
    readonly target: Target,
    readonly clusterId: string,
    config: FlinkProps['config'] = {},
  ) {
    for (const [key, value] of Object.entries<Value | undefined>(config)) {
      if (value !== undefined) this.write(key, value, { kind: 'config' });
    }
  }

  get containerized(): boolean {
    return this.target !== 'standalone';
  }

  /** Sets an option from a prop, if the prop is given. */
  set(option: string, value: Value | undefined, prop: string): void {
    const key = keyNameInVersion(this.version, option);
    if (key) this.setKey(key, value, prop, [key, ...olderNames(key)]);
    else if (value !== undefined) this.lacksOption(option, prop);
  }

  /** Holds a prop against its key, where something other than the conf file carries the prop's value. */
  agree(option: string, value: Value | undefined, prop: string): void {
    const key = keyInUse(this, option);
    if (key && value !== undefined && !this.meansTheSame(key, String(value), this.config[key] ?? '')) {
      this.conflicts.push({ prop, propValue: String(value), key });
    }
  }

  /** Sets a key that is built at run time, and so is not in the catalogue. */
  setKey(key: string, value: Value | undefined, prop: string, names: readonly string[] = [key]): void {
    this.propOf[key] ??= prop;
    if (value === undefined) return;
    const rival = names.find((name) => name in this.config);
    if (rival === undefined) this.write(key, value, { kind: 'prop', prop });
    else if (!this.meansTheSame(key, String(value), this.config[rival] ?? '')) {
      this.conflicts.push({ prop, propValue: String(value), key: rival });
    }
  }

  /** Sets an option that the version has and nothing has set. */
  byDefault(option: string, value: Value | undefined): void {
    const key = keyNameInVersion(this.version, option);
    if (key && value !== undefined && !isSet(this, key)) this.write(key, value, { kind: 'default' });
  }

  /** Puts words in front of an option's value, so that the user's own come later and win. */
  prepend(option: string, words: readonly string[]): void {
    if (words.length === 0) return;
    const key = keyInUse(this, option);
    if (key) this.config[key] = [...words, this.config[key]].join(' ');
    else this.byDefault(option, words.join(' '));
  }

  defer(setting: DeferredSetting): void {
    const { key, prop } = setting;
    this.propOf[key] = prop;
    const origin = this.origins[key];
    if (origin?.kind === 'default') {
      this.refuse(prop, `${key} is part of the plan, so it cannot be added as Flink starts`, 'set it in config');
    } else if (origin) this.conflicts.push({ prop, propValue: 'a value that is added at the start', key });
    else if (!this.deferred.some((other) => other.key === key)) this.deferred.push(setting);
  }

  /** Whether the version has a feature that a prop asks for. If not, that is a finding. */
  requires(feature: Feature, prop: string, what: string, instead = `remove ${prop}`): boolean {
    if (supports(this.version, feature)) return true;
    const { since, until } = releasesWithFeature(feature);
    if (since && isBefore(this.version.plannedAs, since)) this.notYet(prop, what, since, instead);
    else this.refuse(prop, `Flink ${this.version.release} has no ${what}: ${until ?? ''} removed it`, instead);
    return false;
  }

  refuse(prop: string, message: string, help: string): void {
    if (!this.unsupported.some((other) => other.prop === prop)) this.unsupported.push({ prop, message, help });
  }

  private lacksOption(option: string, prop: string): void {
    const eras = [option, ...olderNames(option)].flatMap(optionHistory);
    const first = eras.map((era) => era.first).reduce((a, b) => (isBefore(a, b) ? a : b));
    if (isBefore(this.version.plannedAs, first)) this.notYet(prop, option, first, `remove ${prop}`);
    else {
      const last = minorVersion(optionHistory(option).at(-1)?.last ?? first);
      this.refuse(
        prop,
        `Flink ${this.version.release} has no ${option}: ${last} was the last with it`,
        `remove ${prop}`,
      );
    }
  }

  private notYet(prop: string, what: string, since: string, instead: string): void {
    const first = shortRelease(since);
    this.refuse(
      prop,
      `Flink ${this.version.release} has no ${what}: the first version with it is ${first}`,
      `use Flink ${first} or later, or ${instead}`,
    );
  }

  private meansTheSame(key: string, ours: string, theirs: string): boolean {
    const option = findOptionDefinition(this.version, key);
    const meaning = (text: string): unknown => (option && parseValue(this.version, option, text)) ?? text;
    return meaning(ours) === meaning(theirs);
  }

  private write(key: string, value: Value, origin: Origin): void {
    this.config[key] = String(value);
    this.origins[key] = origin;
  }
}
