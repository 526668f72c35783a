import { FlinkYarn, type FlinkApp } from 'flinkplan';

/** Application mode on a secured cluster, with ZooKeeper HA. */
export function visits(app: FlinkApp): void {
  new FlinkYarn(app, 'visits', {
    flinkVersion: '2.3.0',
    queue: 'realtime',
    tags: ['web', 'streaming'],
    attempts: 5,
    job: { jar: 'hdfs:///jobs/visits.jar', parallelism: 12 },
    jobManager: { memory: '2g' },
    taskManager: { memory: '6g', slots: 3 },
    state: { backend: 'rocksdb', directory: 'hdfs:///flink', checkpoints: { interval: '1 min' } },
    highAvailability: {
      type: 'zookeeper',
      quorum: ['zk1.example.com:2181', 'zk2.example.com:2181', 'zk3.example.com:2181'],
    },
    security: { kerberos: { principal: 'visits@EXAMPLE.COM', keytab: '/etc/security/keytabs/visits.keytab' } },
    jobArchive: 'hdfs:///flink/archive',
  });
}
