import { Chart } from 'cdk8s';
import { FlinkNative, FlinkOperatorDeployment, FlinkStandalone, FlinkYarn, type FlinkApp } from 'flinkplan';

const MAVEN = 'https://maven.example.com/releases';

/** Logback straight to OpenSearch, and scrape annotations for the sharded Prometheus. */
export function search(app: FlinkApp): void {
  new FlinkStandalone(new Chart(app, 'search', { namespace: 'streaming' }), 'search', {
    flinkVersion: '1.20.5',
    logging: {
      loggers: { 'org.apache.kafka': 'WARN' },
      sink: {
        type: 'elasticsearch',
        url: 'https://logs.example.com:9200',
        authorization: { secret: 'log-writer', key: 'authorization' },
        fields: { team: 'search' },
      },
      mavenRepository: MAVEN,
    },
    metrics: { reporters: [{ type: 'prometheus' }, { type: 'jmx', port: 9020 }] },
  });
}

/** A fluentd sidecar that writes to S3, a PodMonitor with fewer series, and alerts for the Prometheus operator. */
export function payments(app: FlinkApp): void {
  new FlinkOperatorDeployment(new Chart(app, 'payments', { namespace: 'streaming' }), 'payments', {
    flinkVersion: '1.20.5',
    image: 'example.com/streams/payments:2.4.0',
    job: { jar: '/opt/flink/usrlib/payments.jar', parallelism: 8, topology: { shuffles: 2 } },
    taskManager: { memory: '4g', slots: 2 },
    state: { backend: 'rocksdb', directory: 's3://example-streams/flink', checkpoints: { interval: '1 min' } },
    highAvailability: { type: 'kubernetes' },
    diagnostics: { gcLog: true },
    logging: { sink: { type: 'fluentd', output: { type: 's3', bucket: 'example-logs', region: 'eu-west-1' } } },
    metrics: {
      reporters: [{ type: 'prometheus', discovery: 'podMonitor', monitorLabels: { release: 'monitoring' } }],
      dropLabels: ['task_attempt_id', 'task_attempt_num'],
      exclude: [{ scope: 'taskmanager.job.task.Shuffle' }],
      alerts: { labels: { team: 'payments' }, ruleLabels: { release: 'monitoring' } },
    },
  });
}

/** A fluentd sidecar that also takes stdout, to HDFS; metrics to InfluxDB and through a reporter of one's own. */
export function sensors(app: FlinkApp): void {
  new FlinkNative(new Chart(app, 'sensors', { namespace: 'streaming' }), 'sensors', {
    flinkVersion: '2.3.0',
    logging: {
      sink: {
        type: 'fluentd',
        image: 'example.com/tools/fluentd-webhdfs:1.19',
        output: { type: 'hdfs', url: 'http://namenode.example.com:9870', username: 'flink' },
        captureStdout: true,
      },
    },
    metrics: {
      reporters: [
        {
          type: 'influxdb',
          url: 'https://influx.example.com:8086',
          database: 'flink',
          login: { username: 'flink', password: { secret: 'influx', key: 'password' } },
        },
        {
          type: 'custom',
          name: 'statsd',
          factoryClass: 'org.apache.flink.metrics.statsd.StatsDReporterFactory',
          options: { host: 'statsd.example.com', port: 8125 },
        },
      ],
    },
  });
}

/** An old Flink on YARN: daily Log4j 1 files, a port for each process on a node, and a plain rule file. */
export function archive(app: FlinkApp): void {
  new FlinkYarn(app, 'archive', {
    flinkVersion: '1.10.3',
    job: { jar: '/opt/jobs/archive.jar', parallelism: 8 },
    jobManager: { memory: '2g' },
    taskManager: { memory: '4g', slots: 2 },
    state: { backend: 'rocksdb', directory: 'hdfs:///flink', checkpoints: { interval: '5 min' } },
    logging: { rolling: { type: 'daily', keep: 7, compress: true }, mavenRepository: MAVEN },
    metrics: {
      reporters: [
        { type: 'jmx', port: '9020-9045' },
        { type: 'prometheus', port: '9250-9275' },
        { type: 'pushgateway', url: 'http://pushgateway.example.com:9091', interval: '30s' },
        { type: 'slf4j', interval: '10 min' },
      ],
      processesPerNode: 24,
      exclude: [{ scope: 'taskmanager.job.task', names: ['numBuffers*'] }],
      alerts: true,
    },
  });
}
