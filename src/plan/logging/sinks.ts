import type { PodContext } from '../kubernetes/context';
import type { Pod } from '../kubernetes/pod';
import type { LogSink } from '../../props/logging';
import { elasticsearch } from './elasticsearch';
import { fluentd } from './fluentd';
import type { Sink } from './sink';

const SINKS: { readonly [Props in LogSink as Props['type']]: Sink<Props> } = { elasticsearch, fluentd };

export function sinkOf({ type }: LogSink): Sink<LogSink> {
  return SINKS[type];
}

export function logSinkPod(context: PodContext): Pod | undefined {
  const sink = context.props.logging?.sink;
  return sink && sinkOf(sink).pod?.(context, sink);
}
