import type { ShardedPrometheusProps } from '../../props/prometheus';
import { ValidatedProps } from '../../props/validation/validate-props';

/** Validates the props against their schema, and then against each other and the construct's place in the app. */
export function validatePrometheusProps(
  given: ShardedPrometheusProps,
  name: string,
  chartNamespace: string | undefined,
): ValidatedProps<ShardedPrometheusProps> {
  const validated = new ValidatedProps('ShardedPrometheusProps', given, { sharding: { type: 'target', shards: 1 } });
  const { sharding, namespaces, targets = [] } = validated.props;
  if (!/^[a-z][a-z0-9-]{0,44}$/.test(name)) {
    const message = 'the id names Services, so it must be up to 45 ASCII characters that start with a letter';
    validated.invalid.push({ prop: '', message, help: 'give the construct another id' });
  }
  if (namespaces?.length === 0 && targets.length === 0 && !validated.ignored.includes('targets')) {
    validated.reject(['namespaces'], 'there is nothing to scrape', 'give namespaces or targets');
  }
  if (namespaces?.length && !chartNamespace) {
    validated.reject(
      ['namespaces'],
      "rights in other namespaces must name the shards' own",
      'give the chart a namespace',
    );
  }
  if (sharding.type === 'scope' && new Set(sharding.scopes).size < sharding.scopes.length) {
    validated.reject(
      ['sharding'],
      'sharding.scopes has a scope twice, and two shards would hold its series',
      'remove one',
    );
  }
  return validated;
}
