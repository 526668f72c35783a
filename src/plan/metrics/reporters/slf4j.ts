import type { Slf4jReporter } from '../../../props/metrics';
import type { ReporterKind } from '../reporter';

export const slf4j: ReporterKind<Slf4jReporter> = {
  className: 'org.apache.flink.metrics.slf4j.Slf4jReporter',
  jar: 'metrics-slf4j',
  options: () => ({}),
};
