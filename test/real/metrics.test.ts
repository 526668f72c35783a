import { parse } from 'yaml';
import { Chart } from 'cdk8s';
import { ShardedPrometheus } from '../../src';
import { telemetryJob } from '../../tools/testbed/jobs/telemetry-job';
import * as servers from '../../tools/testbed/monitoring/servers';
import { flinkVersions } from '../../tools/testbed/versions';
import { waitFor } from '../../tools/testbed/wait';
import { YarnCluster } from '../../tools/testbed/yarn';
import { synthApp } from '../support/synth';
import { submitTelemetryJob } from '../support/telemetry';

const PASSWORD = 'open sesame';
const PORTS = [9250, 9251];

describe.each(flinkVersions('1.10', '1.20', '2.3'))('Flink %s on YARN, with every reporter at once', (version) => {
  const minor = Number(version.replace(/^(\d)\.(\d+).*/, (_, a, b) => a + b.padStart(2, '0')));
  let yarn, sandbox, run;
  const get = (url) => sandbox.get(url);
  const samplesAt = async (url) => (await get(url)).split('\n').filter((line) => line.startsWith('flink_'));
  const exported = async () => (await Promise.all(PORTS.map((port) => samplesAt(`http://127.0.0.1:${port}`)))).flat();

  /** Starts the shards of a construct on their generated files. */
  let lastPort = 19090;
  function startShards(sharding, targets) {
    const { object } = synthApp(
      (app) =>
        new ShardedPrometheus(new Chart(app, 'm'), 'm', { sharding, targets, namespaces: [], scrapeInterval: '2s' }),
    );
    const configs = Object.values(object('ConfigMap').data);
    return Promise.all(configs.map((config) => servers.startPrometheus(sandbox, config, lastPort++)));
  }

  beforeAll(async () => {
    await servers.metricsServers();
    yarn = await YarnCluster.start();
    ({ sandbox } = yarn);
    await servers.startPushGateway(sandbox);
    await servers.startInfluxDb(sandbox, PASSWORD);
    const login = { username: 'flink', password: { env: 'INFLUX_PASSWORD' } };
    const slf4j = 'org.apache.flink.metrics.slf4j.Slf4jReporter';
    const metrics = {
      reporters: [
        { type: 'prometheus' },
        { type: 'jmx', port: '9020-9045' },
        {
          type: 'pushgateway',
          url: servers.URLS.pushGateway,
          interval: '3s',
          groupingKey: minor < 110 ? {} : { zone: 'a' },
        },
        { type: 'influxdb', url: servers.URLS.influxDb, database: 'flink', login, interval: '3s' },
        { type: 'slf4j', interval: '5s' },
        {
          type: 'custom',
          name: 'own',
          reporterClass: slf4j,
          factoryClass: minor < 111 ? undefined : `${slf4j}Factory`,
        },
      ],
      dropLabels: ['task_attempt_id', 'task_attempt_num'],
      exclude: [{ scope: '*.Status.JVM.ClassLoader' }, { scope: 'taskmanager.job.task', names: ['numBuffers*'] }],
      alerts: { maxCheckpointAge: '20 min', matchLabels: minor < 115 ? { job: 'flink-targets' } : undefined },
    };
    const state = { backend: 'rocksdb', directory: `file://${sandbox.folder}/state` };
    const props = { metrics, state, job: { topology: { shuffles: 1 } } };
    const suppress = [{ rule: 'state-on-local-disk', reason: 'there is one node' }];
    run = await submitTelemetryJob(
      yarn,
      version,
      'all-reporters',
      { ...props, suppress },
      { INFLUX_PASSWORD: PASSWORD },
    );
    // From here on no series comes or goes.
    await waitFor('a checkpoint', async () =>
      (await exported()).some((line) => /^\w+_numberOfCompletedCheckpoints.* [1-9][\d.]*$/.test(line)),
    );
  });
  afterAll(() => yarn?.close());

  test('each process takes the next port of the range', async () => {
    const [jobManager, taskManager] = await Promise.all(PORTS.map((port) => samplesAt(`http://127.0.0.1:${port}`)));
    expect(jobManager.every((line) => line.startsWith('flink_jobmanager_'))).toBe(true);
    expect(taskManager.every((line) => line.startsWith('flink_taskmanager_'))).toBe(true);
  });

  test('the PushGateway gets both roles, under one cluster label', async () => {
    const pushed = await waitFor('a push of the job', async () => {
      const lines = await samplesAt(`${servers.URLS.pushGateway}/metrics`);
      const has = (name) => lines.some((line) => line.startsWith(name));
      return has('flink_taskmanager_job_task_numRecordsIn') && has('flink_jobmanager_job_') && lines;
    });
    const labelled = pushed.filter((line) => /flink_cluster="all_reporters".*zone="a"/.test(line));
    expect(labelled).toHaveLength(minor < 110 ? 0 : pushed.length);
  });

  test('JMX answers on a port for each process', async () => {
    const beans = await sandbox.run(['java', '-cp', await telemetryJob(version), 'ReadJmx', '9020', '9021']);
    expect(beans).toContain('9020 org.apache.flink.jobmanager.numRegisteredTaskManagers');
    expect(beans).toContain('9021 org.apache.flink.taskmanager.job.task.numRecordsIn');
  });

  test('InfluxDB gets points, with a password that is in no log, file or command', async () => {
    const query = 'SELECT max("count") FROM taskmanager_job_task_numRecordsIn';
    await waitFor('points', async () => /Z",[1-9]\d*\]/.test(await servers.queryInfluxDb(sandbox, PASSWORD, query)));
    const { command, log } = run.container('TaskManager');
    const lines = [command, log, run.printed, ...Object.values(run.files)].join('\n').split('\n');
    expect(lines.filter((line) => line.includes(PASSWORD))).toEqual([]);
  });

  test('slf4j and the custom reporter start', async () => {
    await waitFor('a report', () => run.container('JobManager').log.includes('Starting metrics report'));
    expect(run.container('JobManager').log).toMatch(
      /report(ing)? (of )?metrics .*reporter own of type .*Slf4jReporter/i,
    );
  });

  test('labels and scopes are left out: by Flink, or else by the generated relabeling', async () => {
    const metric_relabel_configs = parse(run.files['all-reporters/prometheus/metric-relabel-configs.yml'] ?? '[]');
    expect(metric_relabel_configs.length === 0).toBe(minor >= 116);
    const job = { job_name: 'flink', scrape_interval: '2s', static_configs: [{ targets: ['127.0.0.1:9251'] }] };
    const config = JSON.stringify({ scrape_configs: [{ ...job, metric_relabel_configs }] });
    const url = await servers.startPrometheus(sandbox, config, lastPort++);
    const series = await waitFor('a scrape', async () => {
      const found = await servers.querySeries(get, url, '{__name__=~"flink_.+"}');
      return found.length > 0 && JSON.stringify(found);
    });
    expect(series).not.toMatch(/task_attempt|ClassLoader|job_task_numBuffers/);
    for (const kept of ['subtask_index', 'JVM_Threads', 'job_task_numBytesOut']) expect(series).toContain(kept);
  });

  test('Prometheus has series for every selector in the rules', async () => {
    const [url] = await startShards({ type: 'target', shards: 1 }, ['127.0.0.1:9250-9251']);
    await waitFor('both scrapes', async () => (await servers.querySeries(get, url, 'up == 1')).length === 2);
    const { rules } = parse(run.files['all-reporters/prometheus/rules.yml']).groups[0];
    const selectors = new Set(rules.flatMap(({ expr }) => expr.match(/(?<![\w:])(flink_\w+)?\{[^}]*\}/g) ?? []));
    expect(selectors.size).toBeGreaterThanOrEqual(minor < 110 ? 14 : 16);
    const missing = [];
    for (const selector of selectors)
      if ((await servers.querySeries(get, url, selector)).length === 0) missing.push(selector);
    expect(missing).toEqual([]);
  });

  test.each([
    ['target', { type: 'target', shards: 2 }],
    ['scope', { type: 'scope', scopes: ['taskmanager.job.task', 'taskmanager.job.task.operator'] }],
  ])('shards by %s hold disjoint series, and together all', async (_, sharding) => {
    // These two addresses hash to different shards.
    const urls = await startShards(sharding, ['127.0.0.1:9250', 'localhost:9251']);
    const count = async (query) =>
      (await Promise.all(urls.map((url) => servers.querySeries(get, url, query)))).flat().length;
    await waitFor('every scrape', async () => (await count('up == 1')) === (sharding.shards ?? 2 * urls.length));

    const shards = await Promise.all(urls.map((url) => servers.querySeries(get, url, '{__name__=~"flink_.+"}')));
    const held = shards.flat();
    expect(shards.map((series) => series.length)).not.toContain(0);
    expect(new Set(held.map((labels) => JSON.stringify(labels))).size).toBe(held.length);
    const names = (await exported()).map((line) => line.match(/^[\w:]+/)[0]);
    expect(held.map((labels) => labels.__name__).sort()).toEqual(names.sort());
  });

  test('the estimate of the series count is within a factor of two', async () => {
    const [, estimate] = run.files['all-reporters/PLAN.md'].match(/about (\d+) series/);
    const lines = await exported();
    const ratio = Number(estimate) / lines.length;
    expect(Math.max(ratio, 1 / ratio)).toBeLessThan(2);
  });
});
