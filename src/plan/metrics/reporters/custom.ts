import type { CustomReporter } from '../../../props/metrics';
import type { ReporterKind } from '../reporter';

export const custom: ReporterKind<CustomReporter> = {
  options: ({ options = {} }) =>
    Object.fromEntries(Object.entries(options).map(([key, value]) => [key, [value, `options['${key}']`]])),
};
