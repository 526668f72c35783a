import type { CustomReporter } from '../../../props/metrics';
import type { ReporterKind } from './reporter-kind';

export const custom: ReporterKind<CustomReporter> = {
  options({ options = {} }) {
    return Object.entries(options).map(([key, value]) => ({ key, value, field: `options['${key}']` }));
  },
};
