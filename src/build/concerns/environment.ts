import { ROLES } from '../../flink/memory-keys';
import type { FlinkProps } from '../../props/flink';
import type { Draft } from '../draft/draft';

export function setEnvironment(draft: Draft, { env = {} }: FlinkProps): void {
  for (const role of ROLES) Object.assign(draft.env[role], env);
}
