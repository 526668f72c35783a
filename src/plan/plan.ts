import type { Dialect } from '../flink/conf-file';
import type { Configuration } from '../flink/configuration';
import type { Role } from '../flink/memory-keys';
import type { JobManagerMemoryResult, MemoryResult, TaskManagerMemoryResult } from '../sizing/memory/types';
import type { NetworkBuffers } from '../sizing/network/buffers';
import type { Topology } from '../sizing/network/topology';
import type { KubernetesPlan, OperatorPlan } from './kubernetes/plan';
import type { LibChanges } from './lib-changes';
import type { MetricsPlan } from './metrics/plan';
import type { JobProps, Suppression } from '../props/flink';
import type { SecretValue } from '../props/values';
import type { Reading } from './reading';
import type { YarnPlan } from './yarn/plan';

export type Target = 'standalone' | 'native' | 'operator' | 'yarn';

/** One deployment, as plain data. Constructs and existing files both end in one, so each rule is written once. */
export interface Plan extends Configuration {
  /** The construct's path, or the file. */
  readonly name: string;
  /** Unknown for a conf file on its own. */
  readonly target?: Target;
  readonly clusterId?: string;
  /** The conf file that carries the settings to the cluster. */
  readonly dialect: Dialect;
  /** Whether Flink asks for its containers itself. */
  readonly containerized: boolean;
  /** Where each key of `config` comes from. */
  readonly origins: Readonly<Record<string, Origin>>;
  /** The prop that sets, or would set, a key. */
  readonly propOf: Readonly<Record<string, string>>;
  readonly deferred: readonly DeferredSetting[];
  /** The environment variables that are given as text, not as references. */
  readonly plainVariables: readonly string[];
  readonly conflicts: readonly Conflict[];
  readonly unsupported: readonly Unsupported[];

  readonly jobManager: RolePlan<JobManagerMemoryResult>;
  readonly taskManager: RolePlan<TaskManagerMemoryResult>;
  /** Per TaskManager. */
  readonly slots: number;
  readonly job?: JobPlan;
  readonly rocksDb?: RocksDbPlan;
  readonly ports: readonly Port[];
  /** Files for Flink's conf folder beside the conf file, by name. */
  readonly confFiles: readonly ConfFile[];
  readonly sidecarFiles?: readonly SidecarFile[];
  readonly lib?: LibChanges;
  readonly metrics?: MetricsPlan;

  readonly yarn?: YarnPlan;
  readonly kubernetes?: KubernetesPlan;
  readonly operator?: OperatorPlan;
  /** Only for a plan from existing files. */
  readonly reading?: Reading;
  /** What a reviewer should know, and no rule reports. */
  readonly notes: readonly string[];
  readonly suppressions: readonly Suppression[];
}

export type Origin =
  | { readonly kind: 'prop'; readonly prop: string }
  | { readonly kind: 'config' }
  | { readonly kind: 'default' }
  | FileOrigin;

export interface FileOrigin extends Place {
  readonly kind: 'file';
  /** The flag or field that the user wrote, if it is not the key. */
  readonly term?: string;
  /** Only a template or a shell will tell the value. */
  readonly isUnknown?: boolean;
}

export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** A setting that joins the conf file only as Flink starts: a secret, or one that a submitting client must not see. */
export interface DeferredSetting {
  readonly key: string;
  readonly value: string | SecretValue;
  readonly prop: string;
}

/** A prop and a `config` key that set one option differently. */
export interface Conflict {
  readonly prop: string;
  readonly propValue: string;
  readonly key: string;
}

/** A prop that this version or target cannot honour. */
export interface Unsupported {
  readonly prop: string;
  readonly message: string;
  readonly help: string;
}

export interface RolePlan<Memory extends MemoryResult = MemoryResult> {
  readonly memory: Memory;
  /** The pod's memory limit, or the YARN container, in bytes. */
  readonly container: number;
  readonly cpu: number;
  readonly replicas: number;
}

export interface JobPlan extends Omit<JobProps, 'topology'> {
  readonly args: readonly string[];
  readonly parallelism: number;
  /** The slots that it takes. */
  readonly slots: number;
  readonly topology?: Topology;
  readonly buffers?: NetworkBuffers;
}

/** How much keyed state a slot holds, as far as we are told. */
export interface RocksDbPlan {
  readonly states: number;
  readonly operators: number;
}

/** A port that a role listens on, or a range from which it takes the first free one. */
export interface Port {
  readonly name: string;
  readonly role: Role;
  readonly first: number;
  readonly last: number;
  readonly key: string;
}

export interface ConfFile {
  readonly name: string;
  /** The template in `templates/` that renders it, and what it is given. */
  readonly template: string;
  readonly values: object;
}

/** The one file of the ConfigMap `<cluster id>-<sidecar>`. */
export interface SidecarFile extends ConfFile {
  readonly sidecar: string;
}
