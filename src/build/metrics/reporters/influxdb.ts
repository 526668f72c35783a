import { ReporterClass } from '../../../flink/reporters';
import { parseEndpoint } from '../../../props/endpoint';
import type { InfluxDbReporter } from '../../../props/metrics';
import { deferSecret } from '../../draft/secrets';
import type { ReporterKind } from './reporter-kind';

export const influxdb: ReporterKind<InfluxDbReporter> = {
  className: ReporterClass.influxDb,
  jar: 'metrics-influxdb',

  options({ url, database, retentionPolicy, login }, { draft, prop, prefix }) {
    const { isTls, host, port } = parseEndpoint(url);
    draft.useFeature({ prop, feature: 'influxDbReporter', description: 'InfluxDB reporter' });
    if (isTls) {
      draft.useFeature({
        prop: `${prop}.url`,
        feature: 'influxDbHttps',
        description: 'way to reach InfluxDB over https',
        alternative: 'give an http URL',
      });
    }
    if (login) deferSecret(draft, `${prefix}password`, login.password, `${prop}.login.password`);
    return [
      { key: 'scheme', value: isTls ? 'https' : undefined, field: 'url' },
      { key: 'host', value: host, field: 'url' },
      { key: 'port', value: port, field: 'url' },
      { key: 'db', value: database, field: 'database' },
      { key: 'retentionPolicy', value: retentionPolicy, field: 'retentionPolicy' },
      { key: 'username', value: login?.username, field: 'login.username' },
    ];
  },
};
