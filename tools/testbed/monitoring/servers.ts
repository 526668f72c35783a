import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { debianPackages } from '../debian';
import { mavenJars } from '../maven';
import type { Command } from '../run';
import type { Sandbox } from '../sandbox';
import { waitFor } from '../wait';

export type Labels = Readonly<Record<string, string>>;

/** Each server listens on the sandbox's loopback. */
export const URLS = {
  pushGateway: 'http://127.0.0.1:9091',
  influxDb: 'http://127.0.0.1:8086',
  openSearch: 'http://127.0.0.1:9200',
} as const;

/** Installs Debian's servers, all in one go. Where there is an init system, Debian also starts them. */
export function metricsServers(): Promise<void> {
  return debianPackages('prometheus', 'prometheus-pushgateway', 'influxdb');
}

/** Starts Prometheus on a configuration's text, and gives its URL. */
export async function startPrometheus(sandbox: Sandbox, config: string, port: number): Promise<string> {
  const folder = mkdtempSync(join(sandbox.folder, 'prometheus-'));
  writeFileSync(join(folder, 'prometheus.yml'), config);
  const flags = [`--config.file=${folder}/prometheus.yml`, `--storage.tsdb.path=${folder}/data`];
  const url = `http://127.0.0.1:${port}`;
  await serve(sandbox, ['prometheus', ...flags, `--web.listen-address=127.0.0.1:${port}`], `${url}/-/ready`);
  return url;
}

/** The labels of each series that an instant query gives. */
export async function querySeries(
  get: (url: string) => Promise<string>,
  url: string,
  query: string,
): Promise<Labels[]> {
  const answer = await get(`${url}/api/v1/query?query=${encodeURIComponent(query)}`);
  return (JSON.parse(answer) as { data: { result: { metric: Labels }[] } }).data.result.map(({ metric }) => metric);
}

export function startPushGateway(sandbox: Sandbox): Promise<void> {
  const flags = ['--web.listen-address=127.0.0.1:9091', '--persistence.file='];
  return serve(sandbox, ['prometheus-pushgateway', ...flags], `${URLS.pushGateway}/-/ready`);
}

/** InfluxDB with the database `flink`, which only the user `flink` may use. */
export async function startInfluxDb(sandbox: Sandbox, password: string): Promise<void> {
  const folder = mkdtempSync(join(sandbox.folder, 'influxdb-'));
  const config = `reporting-enabled = false
reporting-disabled = true
bind-address = "127.0.0.1:8087"
[meta]\ndir = "${folder}/meta"
[data]\ndir = "${folder}/data"\nwal-dir = "${folder}/wal"
[http]\nbind-address = "127.0.0.1:8086"\nauth-enabled = true\n`;
  writeFileSync(join(folder, 'influxdb.conf'), config);
  await serve(sandbox, ['influxd', '-config', join(folder, 'influxdb.conf')], `${URLS.influxDb}/ping`);
  await queryInfluxDb(sandbox, password, `CREATE USER flink WITH PASSWORD '${password}' WITH ALL PRIVILEGES`);
  await queryInfluxDb(sandbox, password, 'CREATE DATABASE flink');
}

export function queryInfluxDb(sandbox: Sandbox, password: string, query: string): Promise<string> {
  const curl = ['curl', '--silent', '--fail-with-body', '--noproxy', '*', '--user', `flink:${password}`] as const;
  return sandbox.run([...curl, '--data-urlencode', `q=${query}`, `${URLS.influxDb}/query?db=flink`]);
}

/** A real OpenSearch without its plugins, so without logins. */
export async function startOpenSearch(sandbox: Sandbox, address = '127.0.0.1'): Promise<void> {
  const zip = 'org.opensearch.distribution.integ-test-zip:opensearch:2.19.1:zip';
  const download = await mavenJars([zip], { transitive: false });
  const folder = mkdtempSync(join(sandbox.folder, 'opensearch-'));
  await sandbox.run(['python3', '-m', 'zipfile', '--extract', join(download, readdirSync(download)[0] ?? ''), folder]);
  const home = join(folder, readdirSync(folder)[0] ?? '');
  // It refuses to run as root.
  await sandbox.run(['chown', '--recursive', 'nobody', folder]);
  await sandbox.run(['chmod', '--recursive', 'u+x', join(home, 'bin')]);
  const settings = [
    'discovery.type=single-node',
    'cluster.routing.allocation.disk.threshold_enabled=false',
    `http.host=${address}`,
  ];
  await serve(
    sandbox,
    [
      ...(['setpriv', '--reuid=nobody', '--regid=nogroup', '--clear-groups', 'env'] as const),
      ...['OPENSEARCH_JAVA_OPTS=-Xms256m -Xmx256m -XX:TieredStopAtLevel=1', `OPENSEARCH_TMPDIR=${folder}`],
      ...['sh', '-c', 'OPENSEARCH_JAVA_HOME=$(dirname "$(dirname "$(realpath "$(command -v java)")")") exec "$@"', '-'],
      ...[join(home, 'bin', 'opensearch'), ...settings.map((setting) => `-E${setting}`)],
    ],
    `http://${address}:9200/_cluster/health?wait_for_status=yellow`,
  );
}

async function serve(sandbox: Sandbox, command: Command, readyUrl: string): Promise<void> {
  const server = sandbox.start(command[0], command);
  await waitFor(readyUrl, () => sandbox.get(readyUrl).then(() => true), 300).catch((error: unknown) => {
    throw new Error(`${String(error)}\n${server.output().slice(-2000)}`);
  });
}
