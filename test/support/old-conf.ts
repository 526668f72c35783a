/** A conf file for Flink 1.9 on YARN. Real 1.9.3 gave its two containers heaps of 500 and 1303 MiB. */
export const OLD_CONF = `# Billing, since 2019
jobmanager.rpc.address: localhost
jobmanager.heap.size: 1100m
taskmanager.heap.size: 2048m # one container
taskmanager.numberOfTaskSlots: 2
containerized.heap-cutoff-ratio: 0.25
taskmanager.memory.preallocate: false

# State
state.backend: filesystem
state.checkpoints.dir: hdfs:///checkpoints
state.checkpoints.num-retained: 3
restart-strategy: fixed-delay
restart-strategy.fixed-delay.attempts: 10
akka.ask.timeout: 60 s
env.java.opts: "-Dteam=billing -Dfile.encoding=UTF-8"
metrics.reporter.prom.class: org.apache.flink.metrics.prometheus.PrometheusReporter
metrics.reporter.prom.port: 9250-9260
billing.release: 1.10
`;
