import { ROLES } from '../../flink/memory-keys';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';

export function setEnvironment(draft: Draft, { env = {} }: FlinkProps): void {
  for (const role of ROLES) Object.assign(draft.env[role], env);
}
