import type { FileOrigin, Place } from '../../model/files-provenance';

export interface Setting extends Place {
  readonly key: string;
  readonly value: string;
  /** Whether the value is a placeholder that a template engine or a shell will fill in later. */
  readonly isUnknown?: boolean;
  readonly writtenAs?: FileOrigin['writtenAs'];
  /** Whether Flink skips the line that has this setting. */
  readonly isLost?: boolean;
  /** Whether the setting is written as a YAML list. If so, `value` holds the list in brackets, such as `[a, b]`. */
  readonly isList?: boolean;
}
