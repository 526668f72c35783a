import type { LoggingProps, LogSink } from '../../props/logging';
import type { Draft } from '../draft/draft';
import type { LogLibrary } from './log-library';

/**
 * One way to send logs off the machine. The rules that check the logging props read the sink's restrictions from these
 * fields.
 */
export interface Sink<Props extends LogSink> {
  /** The name that findings use for the program that builds the log records, such as `fluentd`. */
  readonly program: string;
  /** The library that replaces Log4j. If it is absent, Flink keeps its own Log4j. */
  readonly library?: LogLibrary;
  /** Whether it runs as a sidecar, which only a pod can have. */
  readonly needsSidecar: boolean;
  /** The fields that every record has already, so that the user cannot add one of the same name. */
  readonly reservedFields: readonly string[];
  /** The program interprets field values that match `pattern`, and has no way to escape them. */
  readonly specialSyntax: { readonly pattern: RegExp; readonly description: string };
  /** Adds everything that the sink needs to the draft, including the file of the logging library. */
  set(draft: Draft, props: Props, logging: LoggingProps): void;
}
