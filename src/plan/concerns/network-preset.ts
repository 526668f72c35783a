import { Key } from '../../flink/keys';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';

const keys = Key.network;

/** Defaults, not settings: a `config` key may tune any one of them. */
const LOSSY: Readonly<Record<string, string | number>> = {
  [keys.requestBackoff]: 300_000,
  [keys.partitionRequestTimeout]: '300 s',
  [keys.askTimeout]: '60 s',
  [keys.lookupTimeout]: '60 s',
  [keys.tcpTimeout]: '60 s',
  [keys.heartbeatTimeout]: 120_000,
};

export function setNetworkPreset(draft: Draft, { networkPreset }: FlinkProps): void {
  if (networkPreset) for (const [key, value] of Object.entries(LOSSY)) draft.byDefault(key, value);
}
