# flinkplan: flink-version 2.3.0
env.java.default-opts.all: --add-exports=java.base/sun.net.util=ALL-UNNAMED --add-exports=java.rmi/sun.rmi.registry=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED --add-exports=java.security.jgss/sun.security.krb5=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED --add-opens=java.base/java.io=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.lang.reflect=ALL-UNNAMED --add-opens=java.base/java.text=ALL-UNNAMED --add-opens=java.base/java.time=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.util.concurrent=ALL-UNNAMED --add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED --add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED
execution.checkpointing.dir: hdfs:///flink/visits/checkpoints
execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
execution.checkpointing.incremental: true
execution.checkpointing.interval: 1 min
execution.checkpointing.savepoint-dir: hdfs:///flink/visits/savepoints
high-availability.cluster-id: visits
high-availability.storageDir: hdfs:///flink/visits/ha
high-availability.type: zookeeper
high-availability.zookeeper.quorum: zk1.example.com:2181,zk2.example.com:2181,zk3.example.com:2181
jobmanager.archive.fs.dir: hdfs:///flink/archive
jobmanager.memory.process.size: 2048m
parallelism.default: 12
security.kerberos.login.keytab: /etc/security/keytabs/visits.keytab
security.kerberos.login.principal: visits@EXAMPLE.COM
security.kerberos.login.use-ticket-cache: false
state.backend.type: rocksdb
taskmanager.memory.process.size: 6144m
taskmanager.numberOfTaskSlots: 3
yarn.application-attempts: 5
yarn.application.name: visits
yarn.application.queue: realtime
yarn.tags: web,streaming
