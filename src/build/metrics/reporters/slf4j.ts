import { ReporterClass } from '../../../flink/reporters';
import type { Slf4jReporter } from '../../../props/metrics';
import type { ReporterKind } from './reporter-kind';

export const slf4j: ReporterKind<Slf4jReporter> = {
  className: ReporterClass.slf4j,
  jar: 'metrics-slf4j',
  options: () => [],
};
