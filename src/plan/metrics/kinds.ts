import type { Reporter } from '../../props/metrics';
import type { ReporterKind } from './reporter';
import * as kinds from './reporters/index';

export const REPORTER_KINDS: { readonly [Props in Reporter as Props['type']]: ReporterKind<Props> } = kinds;

export function kindOf({ type }: Reporter): ReporterKind<Reporter> {
  return REPORTER_KINDS[type];
}
