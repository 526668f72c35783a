import type { Role } from '../../flink/memory-keys';
import type { Draft } from '../draft';
import type { KubernetesProps } from '../../props/kubernetes';

/** What the parts of one role's pod are made from. */
export interface PodContext {
  readonly draft: Draft;
  readonly props: KubernetesProps;
  readonly role: Role;
  readonly image: string;
}
