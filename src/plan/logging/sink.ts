import type { Draft } from '../draft';
import type { PodContext } from '../kubernetes/context';
import type { Pod } from '../kubernetes/pod';
import type { LoggingProps, LogSink } from '../../props/logging';

/** One way for logs to leave their machine. */
export interface Sink<Props extends LogSink> {
  /** Adds all that it needs, the logging library's file included. */
  set(draft: Draft, props: Props, logging: LoggingProps): void;
  pod?(context: PodContext, props: Props): Pod;
}

/** Refuses a field of the user's that would replace one of ours. */
export function reserveFields(draft: Draft, { fields = {} }: LogSink, reserved: readonly string[]): void {
  for (const name of reserved.filter((each) => Object.hasOwn(fields, each)))
    draft.refuse(`logging.sink.fields.${name}`, `every record has a field ${name} already`, 'choose another name');
}
