import type { Configuration } from '../flink/configuration';
import type { FlinkVersion } from '../flink/version';
import type { Setting } from '../readers/common/setting';

export interface MigrationRoute {
  readonly from: FlinkVersion;
  readonly to: FlinkVersion;
  /** Whether the old cluster ran on YARN or in native mode, where a legacy heap size is the size of the container. */
  readonly containerized: boolean;
}

/** Explains one change to the user. It never shows a value that may be a secret. */
export interface Note {
  readonly line?: number;
  readonly message: string;
}

/** A setting of the new file. `line` is the line of the old file that it replaces, and is absent if it is new. */
export type Entry = Pick<Setting, 'key' | 'value' | 'line' | 'isList' | 'isUnknown'>;

/** The settings while they are being migrated, with a note for each change so far. */
export class Edits {
  readonly notes: Note[] = [];
  readonly entries: Map<string, Entry>;
  /** The configuration before any change, with the old version. */
  readonly before: Configuration;

  constructor(
    readonly route: MigrationRoute,
    entries: readonly Entry[],
  ) {
    this.entries = new Map(entries.map((entry) => [entry.key, entry]));
    this.before = { version: route.from, config: this.after.config };
  }

  get after(): Configuration {
    return {
      version: this.route.to,
      config: Object.fromEntries([...this.entries].map(([key, { value }]) => [key, value])),
    };
  }

  /**
   * Replaces a key with any number of new settings, which take its place in the file. If the key is not set, the new
   * settings go to the end of the file. `message`, if given, is recorded as a note for the user.
   */
  replace(key: string, settings: Readonly<Record<string, string>>, message?: string): void {
    const old = this.entries.get(key);
    this.entries.delete(key);
    for (const [name, value] of Object.entries(settings))
      this.entries.set(name, value === old?.value ? { ...old, key: name } : { key: name, value, line: old?.line });
    if (message) this.notes.push({ line: old?.line, message });
  }

  drop(key: string, reason: string): void {
    if (this.entries.has(key)) this.replace(key, {}, `dropped ${key}: ${reason}`);
  }
}
