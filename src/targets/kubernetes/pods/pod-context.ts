import type { Draft } from '../../../build/draft/draft';
import type { Role } from '../../../flink/memory-keys';
import type { KubernetesProps } from '../../../props/kubernetes';

/** What the parts of one role's pod are built from. The draft's configuration is complete by then. */
export interface PodContext {
  readonly draft: Draft;
  readonly props: KubernetesProps;
  readonly role: Role;
  readonly image: string;
}
