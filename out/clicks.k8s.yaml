apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks
  namespace: streaming
automountServiceAccountToken: false
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks
  namespace: streaming
rules:
  - apiGroups:
      - ""
    resources:
      - pods
    verbs:
      - create
      - delete
      - list
      - watch
  - apiGroups:
      - apps
    resourceNames:
      - clicks
    resources:
      - deployments
    verbs:
      - get
      - delete
  - apiGroups:
      - ""
    resources:
      - configmaps
    verbs:
      - get
      - list
      - watch
      - create
      - update
      - patch
      - delete
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks
  namespace: streaming
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: clicks
subjects:
  - kind: ServiceAccount
    name: clicks
    namespace: streaming
---
apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks-submit
  namespace: streaming
automountServiceAccountToken: false
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks-submit
  namespace: streaming
rules:
  - apiGroups:
      - apps
    resources:
      - deployments
    verbs:
      - create
      - get
  - apiGroups:
      - ""
    resources:
      - services
      - configmaps
    verbs:
      - create
      - get
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks-submit
  namespace: streaming
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: clicks-submit
subjects:
  - kind: ServiceAccount
    name: clicks-submit
    namespace: streaming
---
apiVersion: v1
kind: ConfigMap
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks-submit
  namespace: streaming
data:
  config.yaml: |
    # flinkplan: flink-version 2.3.0
    blob.server.port: 6124
    env.java.default-opts.all: --add-exports=java.base/sun.net.util=ALL-UNNAMED --add-exports=java.rmi/sun.rmi.registry=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED --add-exports=java.security.jgss/sun.security.krb5=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED --add-opens=java.base/java.io=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.lang.reflect=ALL-UNNAMED --add-opens=java.base/java.text=ALL-UNNAMED --add-opens=java.base/java.time=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.util.concurrent=ALL-UNNAMED --add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED --add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED
    execution.checkpointing.dir: gs://example-streams/flink/clicks/checkpoints
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    execution.checkpointing.incremental: true
    execution.checkpointing.interval: 1 min
    execution.checkpointing.savepoint-dir: gs://example-streams/flink/clicks/savepoints
    heartbeat.timeout: 120000
    high-availability.cluster-id: clicks
    high-availability.jobmanager.port: 6123
    high-availability.storageDir: gs://example-streams/flink/clicks/ha
    high-availability.type: kubernetes
    jobmanager.memory.process.size: 1600m
    jobmanager.rpc.port: 6123
    kubernetes.cluster-id: clicks
    kubernetes.container.image.ref: example.com/streams/clicks:1.7.3
    kubernetes.namespace: streaming
    kubernetes.rest-service.exposed.type: ClusterIP
    kubernetes.taskmanager.cpu.amount: 2
    parallelism.default: 16
    pekko.ask.timeout: 60 s
    pekko.lookup.timeout: 60 s
    pekko.tcp.timeout: 60 s
    state.backend.type: rocksdb
    taskmanager.data.port: 6121
    taskmanager.memory.managed.size: 2048m
    taskmanager.memory.network.max: 64m
    taskmanager.memory.network.min: 64m
    taskmanager.memory.task.heap.size: 2048m
    taskmanager.network.partition-request-timeout: 300 s
    taskmanager.network.request-backoff.max: 300000
    taskmanager.numberOfTaskSlots: 4
    taskmanager.rpc.port: 6122
  jobmanager-pod.yaml: |
    apiVersion: v1
    kind: Pod
    metadata:
      labels:
        app.kubernetes.io/name: flink
        app.kubernetes.io/instance: clicks
        app.kubernetes.io/component: jobmanager
    spec:
      serviceAccountName: clicks
      automountServiceAccountToken: true
      securityContext:
        runAsNonRoot: true
        runAsUser: 9999
        runAsGroup: 9999
        fsGroup: 9999
        seccompProfile:
          type: RuntimeDefault
      enableServiceLinks: false
      containers:
        - name: flink-main-container
          image: example.com/streams/clicks:1.7.3
          imagePullPolicy: IfNotPresent
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
            - name: POD_IP
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: log
              mountPath: /opt/flink/log
            - name: prepared
              mountPath: /opt/flink/plugins/gs-fs-hadoop
              subPath: plugins/gs-fs-hadoop
              readOnly: true
      volumes:
        - name: tmp
          emptyDir: {}
        - name: log
          emptyDir: {}
        - name: prepared
          emptyDir: {}
      initContainers:
        - name: prepare-jars
          image: example.com/streams/clicks:1.7.3
          imagePullPolicy: IfNotPresent
          command:
            - bash
            - -c
            - |
              set -euo pipefail
              mkdir -p /prepared/plugins/gs-fs-hadoop && cd "$_"
              cp /opt/flink/opt/flink-gs-fs-hadoop-[0-9]*.jar .
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
            - name: POD_IP
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
          resources:
            requests:
              cpu: 100m
              memory: 64Mi
            limits:
              cpu: "1"
              memory: 256Mi
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: log
              mountPath: /opt/flink/log
            - name: prepared
              mountPath: /prepared
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
  log4j-cli.properties: |
    # Flink's command line tells how the deployment goes, and otherwise only what goes wrong.
    rootLogger.level = WARN
    rootLogger.appenderRef.console.ref = Console

    logger.yarn.name = org.apache.flink.yarn
    logger.yarn.level = INFO
    logger.kubernetes.name = org.apache.flink.kubernetes
    logger.kubernetes.level = INFO

    appender.console.name = Console
    appender.console.type = Console
    appender.console.layout.type = PatternLayout
    appender.console.layout.pattern = %d{HH:mm:ss} %-5p %m%n
  log4j-console.properties: |
    rootLogger.level = INFO
    rootLogger.appenderRef.console.ref = Console
    rootLogger.appenderRef.file.ref = File

    appender.console.name = Console
    appender.console.type = Console
    appender.console.layout.type = PatternLayout
    appender.console.layout.charset = UTF-8
    appender.console.layout.pattern = %d{yyyy-MM-dd HH:mm:ss,SSS} %-5p %c - %m%n

    appender.file.name = File
    appender.file.type = RollingFile
    appender.file.fileName = ${sys:log.file}
    appender.file.layout.type = PatternLayout
    appender.file.layout.charset = UTF-8
    appender.file.layout.pattern = %d{yyyy-MM-dd HH:mm:ss,SSS} %-5p %c - %m%n
    appender.file.policies.type = Policies
    appender.file.policies.size.type = SizeBasedTriggeringPolicy
    appender.file.policies.size.size = 104857600
    appender.file.filePattern = ${sys:log.file}.%i
    appender.file.strategy.type = DefaultRolloverStrategy
    appender.file.strategy.max = 10
  taskmanager-pod.yaml: |
    apiVersion: v1
    kind: Pod
    metadata:
      labels:
        app.kubernetes.io/name: flink
        app.kubernetes.io/instance: clicks
        app.kubernetes.io/component: taskmanager
    spec:
      serviceAccountName: clicks
      automountServiceAccountToken: true
      securityContext:
        runAsNonRoot: true
        runAsUser: 9999
        runAsGroup: 9999
        fsGroup: 9999
        seccompProfile:
          type: RuntimeDefault
      enableServiceLinks: false
      containers:
        - name: flink-main-container
          image: example.com/streams/clicks:1.7.3
          imagePullPolicy: IfNotPresent
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
            - name: POD_IP
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: log
              mountPath: /opt/flink/log
            - name: prepared
              mountPath: /opt/flink/plugins/gs-fs-hadoop
              subPath: plugins/gs-fs-hadoop
              readOnly: true
      volumes:
        - name: tmp
          emptyDir: {}
        - name: log
          emptyDir: {}
        - name: prepared
          emptyDir: {}
      initContainers:
        - name: prepare-jars
          image: example.com/streams/clicks:1.7.3
          imagePullPolicy: IfNotPresent
          command:
            - bash
            - -c
            - |
              set -euo pipefail
              mkdir -p /prepared/plugins/gs-fs-hadoop && cd "$_"
              cp /opt/flink/opt/flink-gs-fs-hadoop-[0-9]*.jar .
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
            - name: POD_IP
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
          resources:
            requests:
              cpu: 100m
              memory: 64Mi
            limits:
              cpu: "1"
              memory: 256Mi
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: log
              mountPath: /opt/flink/log
            - name: prepared
              mountPath: /prepared
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
immutable: false
---
apiVersion: batch/v1
kind: Job
metadata:
  labels:
    app.kubernetes.io/instance: clicks
    app.kubernetes.io/name: flink
  name: clicks-submit-1c3f07f53a
  namespace: streaming
spec:
  backoffLimit: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: flink
        app.kubernetes.io/instance: clicks
        app.kubernetes.io/component: submitter
        cdk8s.io/metadata.addr: clicks-submit-1c3f07f53a
      annotations:
        sidecar.istio.io/inject: "false"
    spec:
      securityContext:
        runAsNonRoot: true
        runAsUser: 9999
        runAsGroup: 9999
        fsGroup: 9999
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: clicks-submit
      automountServiceAccountToken: true
      enableServiceLinks: false
      restartPolicy: Never
      containers:
        - name: flink-main-container
          image: example.com/streams/clicks:1.7.3
          imagePullPolicy: IfNotPresent
          command:
            - bash
            - -c
            - |
              set -eo pipefail
              export FLINK_CONF_DIR=$FLINK_HOME/conf FLINK_LOG_DIR=/tmp
              scratch=/tmp
              namespace=$POD_NAMESPACE
              savepoint=''
              allow_non_restored_state=false

              restore=()
              [[ -z $savepoint ]] || restore+=(-s "$savepoint")
              [[ $allow_non_restored_state == false ]] || restore+=(-n)

              command=(
                run -t kubernetes-application
                "-Dkubernetes.namespace=$namespace"
                "-Dkubernetes.pod-template-file.jobmanager=$FLINK_CONF_DIR/jobmanager-pod.yaml"
                "-Dkubernetes.pod-template-file.taskmanager=$FLINK_CONF_DIR/taskmanager-pod.yaml"
                "${restore[@]}"
                local:///opt/flink/usrlib/clicks.jar
                --topic
                clicks
              )

              status=0
              "$FLINK_HOME/bin/flink" "${command[@]}" 2>&1 | tee "$scratch/client.log" || status=$?
              if grep -q 'cluster clicks already exists' "$scratch/client.log"; then
                echo "clicks is running already, and was left as it is: this plan is NOT deployed." >&2
                echo "Stop it with a savepoint, then deploy from that savepoint. PLAN.md has the commands." >&2
                exit 1
              fi
              exit "$status"
          env:
            - name: POD_NAMESPACE
              valueFrom:
                fieldRef:
                  fieldPath: metadata.namespace
          resources:
            requests:
              cpu: 250m
              memory: 768Mi
            limits:
              cpu: "1"
              memory: 768Mi
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts:
            - name: flink-config-volume
              mountPath: /opt/flink/conf
              readOnly: true
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: flink-config-volume
          configMap:
            name: clicks-submit
        - name: tmp
          emptyDir: {}
