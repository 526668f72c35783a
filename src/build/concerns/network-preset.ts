import { Key } from '../../flink/keys';
import type { FlinkProps } from '../../props/flink';
import type { Draft } from '../draft/draft';

const keys = Key.network;

/** These are written as defaults, so the user can change any one of them in `config` without causing a conflict. */
const LOSSY_NETWORK_TIMEOUTS: Readonly<Record<string, string | number>> = {
  [keys.requestBackoff]: 300_000,
  [keys.partitionRequestTimeout]: '300 s',
  [keys.askTimeout]: '60 s',
  [keys.lookupTimeout]: '60 s',
  [keys.tcpTimeout]: '60 s',
  [keys.heartbeatTimeout]: 120_000,
};

export function setNetworkPreset(draft: Draft, { networkPreset }: FlinkProps): void {
  if (networkPreset) for (const [key, value] of Object.entries(LOSSY_NETWORK_TIMEOUTS)) draft.setDefault(key, value);
}
