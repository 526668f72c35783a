import { deferSecret } from '../../concerns/security';
import { parseEndpoint } from '../../../props/endpoint';
import type { InfluxDbReporter } from '../../../props/metrics';
import type { ReporterKind } from '../reporter';

export const influxdb: ReporterKind<InfluxDbReporter> = {
  className: 'org.apache.flink.metrics.influxdb.InfluxdbReporter',
  jar: 'metrics-influxdb',

  options({ url, database, retentionPolicy, login }, { draft, prop, prefix }) {
    const { isTls, host, port, path } = parseEndpoint(url);
    draft.requires('influxDbReporter', prop, 'InfluxDB reporter');
    if (isTls) draft.requires('influxDbHttps', `${prop}.url`, 'way to reach InfluxDB over https', 'give an http URL');
    if (path) draft.refuse(`${prop}.url`, `Flink's InfluxDB reporter takes no path, such as ${path}`, 'leave it out');
    if (login) deferSecret(draft, `${prefix}password`, login.password, `${prop}.login.password`);
    return {
      scheme: [isTls ? 'https' : undefined, 'url'],
      host: [host, 'url'],
      port: [port, 'url'],
      db: [database, 'database'],
      retentionPolicy: [retentionPolicy, 'retentionPolicy'],
      username: [login?.username, 'login.username'],
    };
  },
};
