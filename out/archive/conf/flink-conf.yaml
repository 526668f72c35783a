# flinkplan: flink-version 1.10.3
execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
execution.checkpointing.interval: 5 min
jobmanager.heap.size: 2048m
metrics.reporter.jmx.class: org.apache.flink.metrics.jmx.JMXReporter
metrics.reporter.jmx.port: 9020-9045
metrics.reporter.prometheus.class: org.apache.flink.metrics.prometheus.PrometheusReporter
metrics.reporter.prometheus.port: 9250-9275
metrics.reporter.pushgateway.class: org.apache.flink.metrics.prometheus.PrometheusPushGatewayReporter
metrics.reporter.pushgateway.groupingKey: flink_cluster=archive
metrics.reporter.pushgateway.host: pushgateway.example.com
metrics.reporter.pushgateway.interval: 30 SECONDS
metrics.reporter.pushgateway.jobName: archive-
metrics.reporter.pushgateway.port: 9091
metrics.reporter.slf4j.class: org.apache.flink.metrics.slf4j.Slf4jReporter
metrics.reporter.slf4j.interval: 600 SECONDS
parallelism.default: 8
state.backend: rocksdb
state.backend.incremental: true
state.backend.rocksdb.metrics.block-cache-capacity: true
state.backend.rocksdb.metrics.block-cache-usage: true
state.checkpoints.dir: hdfs:///flink/archive/checkpoints
state.savepoints.dir: hdfs:///flink/archive/savepoints
taskmanager.memory.process.size: 4096m
taskmanager.numberOfTaskSlots: 2
yarn.application.name: archive
