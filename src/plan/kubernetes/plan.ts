import type { Role } from '../../flink/memory-keys';
import type { FlinkOperatorDeploymentProps, RestProps } from '../../props/kubernetes';
import type { Pod } from './pod';

export interface KubernetesPlan {
  /** Without it, the one that `kubectl` applies to. */
  readonly namespace?: string;
  readonly image?: string;
  readonly hostNetwork: boolean;
  readonly extraJars?: readonly string[];
  readonly rest: RestProps;
  /** Each role's pod, as far as it is known before Flink adds to it. */
  readonly pods: Readonly<Partial<Record<Role, Pod>>>;
  /** The raw templates as the user gave them. */
  readonly templates: readonly RawTemplate[];
}

export interface RawTemplate {
  /** The prop or field that holds it. */
  readonly source: string;
  readonly pod: Pod;
}

/** The fields of a `FlinkDeployment` that are not Flink keys. */
export interface OperatorPlan extends Pick<FlinkOperatorDeploymentProps, 'savepointTriggerNonce'> {
  /** Only with a job. */
  readonly upgradeMode?: FlinkOperatorDeploymentProps['upgradeMode'];
}
