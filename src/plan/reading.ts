import type { ClientCall } from '../flink/command-line';
import type { Dialect } from '../flink/conf-file';
import type { Role } from '../flink/memory-keys';
import type { Place, Plan } from './plan';

/** What only a reader of existing files knows about a plan. */
export interface Reading {
  /** Where a finding stands that has no better place. */
  readonly place: Place;
  /** Where the things stand that are no Flink keys, by the `prop` that a rule gives for them. */
  readonly places: Readonly<Record<string, Place>>;
  /** Only if nothing states the version: the releases that it may be, oldest first. */
  readonly possibleReleases?: readonly string[];
  /** The processes that these files start. */
  readonly roles: readonly Role[];
  /** Nothing if the files show the whole configuration. */
  readonly unseen?: Unseen;
  readonly misreadings: readonly Misreading[];
  readonly overridden: readonly Overridden[];
  readonly logFiles: readonly LogFile[];
  /** The conf file, if its name is one of Flink's two. */
  readonly confFile?: { readonly name: Dialect; readonly hasOtherBeside: boolean } & Place;
  /** The ConfigMap that should hold a workload's conf file, if it was not found. */
  readonly missingConfigMap?: string;
  readonly call?: ClientCall<Place>;
  readonly spec?: OperatorSpec;
}

/** Where more settings may come from. */
export interface Unseen {
  readonly source: string;
  /** What it is likely to add: the sizes of the processes, also settings other than memory, or anything. */
  readonly adds: 'sizes' | 'settings' | 'anything';
}

/** A place where Flink reads something else than its author meant. It never holds text that may be a secret. */
export type Misreading = Place & { readonly key?: string } & (
    | { readonly kind: 'refused'; readonly cause: string; readonly remedy: string }
    | { readonly kind: 'lost'; readonly cause: LossCause }
    | { readonly kind: 'changed'; readonly cause: ChangeCause; readonly key: string }
    | { readonly kind: 'duplicate'; readonly key: string; readonly effect: 'refused' | 'replaces' | 'none' }
  );

export type LossCause =
  'no-space' | 'equals' | 'no-value' | 'no-setting' | 'nested' | 'byte-order-mark' | 'utf-16' | 'read-only';
export type ChangeCause = 'quotes' | 'hash' | 'encoding' | 'spaces' | 'number';

/** A size that is written, and then replaced by another in the same resource or command. */
export interface Overridden extends Place {
  readonly key: string;
  readonly term: string;
  readonly by: string;
}

export interface LogFile extends Place {
  readonly name: string;
  readonly log4j: 1 | 2;
}

/** The fields of a `FlinkDeployment` that the operator validates, by their paths below `spec`. */
export interface OperatorSpec {
  /** The text of each field that is set; nothing for one whose value is unknown, or is a map. */
  readonly fields: ReadonlyMap<string, string | undefined>;
  /** A patch or a template, which need not have the required fields. */
  readonly isFragment: boolean;
}

/** Whether a key is set to something that only a template or a shell will fill in. */
export function hasUnknownValue({ origins }: Pick<Plan, 'origins'>, key: string): boolean {
  const origin = origins[key];
  return origin?.kind === 'file' && origin.isUnknown === true;
}
