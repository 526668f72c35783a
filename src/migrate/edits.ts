import type { Configuration } from '../flink/configuration';
import type { FlinkVersion } from '../flink/version';
import type { Setting } from '../readers/conf/conf';

export interface MigrationRoute {
  readonly from: FlinkVersion;
  readonly to: FlinkVersion;
  /** Whether the legacy heap sizes are those of containers. */
  readonly containerized: boolean;
}

/** Why something changed. It shows no value that may be a secret. */
export interface Note {
  readonly line?: number;
  readonly message: string;
}

/** A setting, and the line of the old file that it stands in for. A new one has none. */
export type Entry = Pick<Setting, 'key' | 'value' | 'line' | 'isList' | 'isUnknown'>;

/** The settings on their way to the new version, with a note for each change. */
export class Edits {
  readonly notes: Note[] = [];
  readonly entries: Map<string, Entry>;
  /** As the old version read them. */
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

  /** Puts other settings, or none, in the place of a key; if that is not set, at the end. */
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
