import { REPORTER_PREFIX } from '../../flink/reporters';
import type { MetricsProps, Reporter } from '../../props/metrics';
import * as kinds from './reporters/index';
import type { ReporterKind } from './reporters/reporter-kind';

const REPORTER_KINDS: { readonly [Props in Reporter as Props['type']]: ReporterKind<Props> } = kinds;

/** One item of `metrics.reporters`, with the names that follow from its position. */
export interface NamedReporter {
  readonly reporter: Reporter;
  readonly kind: ReporterKind<Reporter>;
  readonly name: string;
  /** Its place in the props, such as `metrics.reporters[0]`. */
  readonly prop: string;
  /** The start of its Flink keys. */
  readonly prefix: string;
  /** Whether an earlier reporter has the same name. Such a reporter is not built. */
  readonly isDuplicate: boolean;
}

export function listReporters({ reporters = [] }: MetricsProps = {}): NamedReporter[] {
  const names = reporters.map((reporter) => reporter.name ?? reporter.type);
  return reporters.map((reporter, index) => {
    const name = reporter.name ?? reporter.type;
    return {
      reporter,
      kind: REPORTER_KINDS[reporter.type],
      name,
      prop: `metrics.reporters[${index}]`,
      prefix: `${REPORTER_PREFIX}${name}.`,
      isDuplicate: names.indexOf(name) < index,
    };
  });
}
