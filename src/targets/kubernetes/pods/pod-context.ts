import type { Draft } from '../../../build/draft/draft';
import type { Role } from '../../../flink/memory-keys';
import type { KubernetesProps } from '../../../props/kubernetes';

/**
 * The input of the functions that each build a part of one role's pod. A part is a partial pod that is merged with the
 * others. The draft's configuration is complete when these functions run.
 */
export interface PodContext {
  readonly draft: Draft;
  readonly props: KubernetesProps;
  readonly role: Role;
  readonly image: string;
}
