apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger
  namespace: streaming
automountServiceAccountToken: false
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger
  namespace: streaming
rules:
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
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger
  namespace: streaming
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: ledger
subjects:
  - kind: ServiceAccount
    name: ledger
    namespace: streaming
---
apiVersion: v1
kind: ConfigMap
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger-config
  namespace: streaming
data:
  config.yaml: |
    # flinkplan: flink-version 1.20.5
    blob.server.port: 6124
    env.java.default-opts.all: --add-exports=java.base/sun.net.util=ALL-UNNAMED --add-exports=java.rmi/sun.rmi.registry=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED --add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED --add-exports=java.security.jgss/sun.security.krb5=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED --add-opens=java.base/java.io=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.lang.reflect=ALL-UNNAMED --add-opens=java.base/java.text=ALL-UNNAMED --add-opens=java.base/java.time=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.util.concurrent=ALL-UNNAMED --add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED --add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED
    env.java.opts.jobmanager: -Xlog:gc*:file=/opt/flink/log/gc.log:time,uptime,level,tags:filecount=5,filesize=20m -XX:+HeapDumpOnOutOfMemoryError -XX:HeapDumpPath=/opt/flink/dumps
    env.java.opts.taskmanager: -Xlog:gc*:file=/opt/flink/log/gc.log:time,uptime,level,tags:filecount=5,filesize=20m -XX:+HeapDumpOnOutOfMemoryError -XX:HeapDumpPath=/opt/flink/dumps
    execution.checkpointing.dir: s3://example-streams/flink/ledger/checkpoints
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    execution.checkpointing.incremental: true
    execution.checkpointing.interval: 30 s
    execution.checkpointing.savepoint-dir: s3://example-streams/flink/ledger/savepoints
    execution.shutdown-on-application-finish: false
    high-availability.cluster-id: ledger
    high-availability.jobmanager.port: 6123
    high-availability.storageDir: s3://example-streams/flink/ledger/ha
    high-availability.type: kubernetes
    io.tmp.dirs: /tmp/local-disk
    jobmanager.memory.process.size: 1600m
    jobmanager.rpc.address: ledger-jobmanager
    jobmanager.rpc.port: 6123
    kubernetes.cluster-id: ledger
    kubernetes.namespace: streaming
    parallelism.default: 8
    state.backend.rocksdb.localdir: /tmp/local-disk
    state.backend.type: rocksdb
    taskmanager.data.port: 6121
    taskmanager.memory.process.size: 8192m
    taskmanager.numberOfTaskSlots: 4
    taskmanager.rpc.port: 6122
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
immutable: false
---
apiVersion: v1
kind: Service
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger-jobmanager
  namespace: streaming
spec:
  externalIPs: []
  ports:
    - name: rpc
      port: 6123
      targetPort: 6123
    - name: blob
      port: 6124
      targetPort: 6124
  selector:
    app.kubernetes.io/component: jobmanager
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  type: ClusterIP
  publishNotReadyAddresses: true
---
apiVersion: v1
kind: Service
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger-rest
  namespace: streaming
spec:
  externalIPs: []
  ports:
    - name: rest
      port: 8081
      targetPort: 8081
  selector:
    app.kubernetes.io/component: jobmanager
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  type: ClusterIP
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger-jobmanager
  namespace: streaming
spec:
  minReadySeconds: 0
  progressDeadlineSeconds: 600
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/component: jobmanager
      app.kubernetes.io/instance: ledger
      app.kubernetes.io/name: flink
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/name: flink
        app.kubernetes.io/instance: ledger
        app.kubernetes.io/component: jobmanager
        cdk8s.io/metadata.addr: ledger-jobmanager
      annotations:
        flinkplan/config-hash: 77917bca31
    spec:
      serviceAccountName: ledger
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
          image: example.com/streams/ledger:4.2.0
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
            - name: FLINK_CONF_DIR
              value: /opt/flink/completed-conf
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
            - name: local-disk
              mountPath: /tmp/local-disk
            - name: dumps
              mountPath: /opt/flink/dumps
            - name: flink-config-volume
              mountPath: /opt/flink/conf
              readOnly: true
            - name: completed-conf
              mountPath: /opt/flink/completed-conf
              readOnly: true
            - name: prepared
              mountPath: /opt/flink/plugins/s3-fs-hadoop
              subPath: plugins/s3-fs-hadoop
              readOnly: true
          ports:
            - name: rpc
              containerPort: 6123
            - name: blob
              containerPort: 6124
            - name: rest
              containerPort: 8081
          args:
            - standalone-job
            - -Djobmanager.rpc.address=$(POD_IP)
            - --job-id
            - fe14010b4fe83303852f0467c919ef9a
            - --job-classname
            - com.example.Ledger
          resources:
            requests:
              cpu: "1"
              memory: 1600Mi
            limits:
              cpu: "1"
              memory: 1600Mi
          startupProbe:
            tcpSocket:
              port: 6123
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            tcpSocket:
              port: 6123
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /config
              port: 8081
            periodSeconds: 5
            timeoutSeconds: 5
      volumes:
        - name: tmp
          emptyDir: {}
        - name: log
          emptyDir: {}
        - name: local-disk
          emptyDir: {}
        - name: dumps
          emptyDir: {}
        - name: flink-config-volume
          configMap:
            name: ledger-config
        - name: completed-conf
          emptyDir:
            medium: Memory
        - name: prepared
          emptyDir: {}
      initContainers:
        - name: complete-conf
          image: example.com/streams/ledger:4.2.0
          imagePullPolicy: IfNotPresent
          command:
            - bash
            - -c
            - |
              set -euo pipefail
              cp --dereference --no-preserve=mode /opt/flink/conf/* /opt/flink/completed-conf
              conf_file=/opt/flink/completed-conf/config.yaml
              echo >>"$conf_file"
              append() {
                local value=${2%$'\n'} quote="'"
                if [[ -z $value || $value == *$'\n'* ]]; then
                  echo "the value for $1 is empty, or has a line break, which config.yaml cannot carry" >&2
                  exit 2
                fi
                printf "%s: '%s'\n" "$1" "${value//$quote/$quote$quote}" >>"$conf_file"
              }
              append s3.secret-key "${SETTING_1-}"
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
            - name: SETTING_1
              valueFrom:
                secretKeyRef:
                  name: ledger-s3
                  key: secret-key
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
            - name: local-disk
              mountPath: /tmp/local-disk
            - name: dumps
              mountPath: /opt/flink/dumps
            - name: flink-config-volume
              mountPath: /opt/flink/conf
              readOnly: true
            - name: completed-conf
              mountPath: /opt/flink/completed-conf
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
        - name: prepare-jars
          image: example.com/streams/ledger:4.2.0
          imagePullPolicy: IfNotPresent
          command:
            - bash
            - -c
            - |
              set -euo pipefail
              mkdir -p /prepared/plugins/s3-fs-hadoop && cd "$_"
              cp /opt/flink/opt/flink-s3-fs-hadoop-[0-9]*.jar .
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
            - name: FLINK_CONF_DIR
              value: /opt/flink/completed-conf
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
            - name: local-disk
              mountPath: /tmp/local-disk
            - name: dumps
              mountPath: /opt/flink/dumps
            - name: flink-config-volume
              mountPath: /opt/flink/conf
              readOnly: true
            - name: completed-conf
              mountPath: /opt/flink/completed-conf
              readOnly: true
            - name: prepared
              mountPath: /prepared
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
---
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger-taskmanager
  namespace: streaming
spec:
  minReadySeconds: 0
  progressDeadlineSeconds: 600
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/component: taskmanager
      app.kubernetes.io/instance: ledger
      app.kubernetes.io/name: flink
  strategy:
    type: Recreate
  template:
    metadata:
      labels:
        app.kubernetes.io/name: flink
        app.kubernetes.io/instance: ledger
        app.kubernetes.io/component: taskmanager
        cdk8s.io/metadata.addr: ledger-taskmanager
      annotations:
        flinkplan/config-hash: 77917bca31
    spec:
      serviceAccountName: ledger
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
          image: example.com/streams/ledger:4.2.0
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
            - name: FLINK_CONF_DIR
              value: /opt/flink/completed-conf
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
            - name: local-disk
              mountPath: /tmp/local-disk
            - name: dumps
              mountPath: /opt/flink/dumps
            - name: flink-config-volume
              mountPath: /opt/flink/conf
              readOnly: true
            - name: completed-conf
              mountPath: /opt/flink/completed-conf
              readOnly: true
            - name: prepared
              mountPath: /opt/flink/plugins/s3-fs-hadoop
              subPath: plugins/s3-fs-hadoop
              readOnly: true
          ports:
            - name: rpc
              containerPort: 6122
            - name: data
              containerPort: 6121
          args:
            - taskmanager
            - -Dtaskmanager.host=$(POD_IP)
          resources:
            requests:
              cpu: "4"
              memory: 8192Mi
            limits:
              cpu: "4"
              memory: 8192Mi
          startupProbe:
            tcpSocket:
              port: 6122
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            tcpSocket:
              port: 6122
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
      volumes:
        - name: tmp
          emptyDir: {}
        - name: log
          emptyDir: {}
        - name: local-disk
          ephemeral:
            volumeClaimTemplate:
              spec:
                accessModes:
                  - ReadWriteOnce
                resources:
                  requests:
                    storage: 102400Mi
        - name: dumps
          emptyDir: {}
        - name: flink-config-volume
          configMap:
            name: ledger-config
        - name: completed-conf
          emptyDir:
            medium: Memory
        - name: prepared
          emptyDir: {}
      initContainers:
        - name: complete-conf
          image: example.com/streams/ledger:4.2.0
          imagePullPolicy: IfNotPresent
          command:
            - bash
            - -c
            - |
              set -euo pipefail
              cp --dereference --no-preserve=mode /opt/flink/conf/* /opt/flink/completed-conf
              conf_file=/opt/flink/completed-conf/config.yaml
              echo >>"$conf_file"
              append() {
                local value=${2%$'\n'} quote="'"
                if [[ -z $value || $value == *$'\n'* ]]; then
                  echo "the value for $1 is empty, or has a line break, which config.yaml cannot carry" >&2
                  exit 2
                fi
                printf "%s: '%s'\n" "$1" "${value//$quote/$quote$quote}" >>"$conf_file"
              }
              append s3.secret-key "${SETTING_1-}"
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
            - name: SETTING_1
              valueFrom:
                secretKeyRef:
                  name: ledger-s3
                  key: secret-key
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
            - name: local-disk
              mountPath: /tmp/local-disk
            - name: dumps
              mountPath: /opt/flink/dumps
            - name: flink-config-volume
              mountPath: /opt/flink/conf
              readOnly: true
            - name: completed-conf
              mountPath: /opt/flink/completed-conf
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
        - name: prepare-jars
          image: example.com/streams/ledger:4.2.0
          imagePullPolicy: IfNotPresent
          command:
            - bash
            - -c
            - |
              set -euo pipefail
              mkdir -p /prepared/plugins/s3-fs-hadoop && cd "$_"
              cp /opt/flink/opt/flink-s3-fs-hadoop-[0-9]*.jar .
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
            - name: FLINK_CONF_DIR
              value: /opt/flink/completed-conf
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
            - name: local-disk
              mountPath: /tmp/local-disk
            - name: dumps
              mountPath: /opt/flink/dumps
            - name: flink-config-volume
              mountPath: /opt/flink/conf
              readOnly: true
            - name: completed-conf
              mountPath: /opt/flink/completed-conf
              readOnly: true
            - name: prepared
              mountPath: /prepared
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
                - ALL
            readOnlyRootFilesystem: true
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger-jobmanager
  namespace: streaming
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: jobmanager
      app.kubernetes.io/instance: ledger
      app.kubernetes.io/name: flink
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger-taskmanager
  namespace: streaming
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: taskmanager
      app.kubernetes.io/instance: ledger
      app.kubernetes.io/name: flink
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/instance: ledger
    app.kubernetes.io/name: flink
  name: ledger
  namespace: streaming
spec:
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/instance: ledger
              app.kubernetes.io/name: flink
  podSelector:
    matchLabels:
      app.kubernetes.io/instance: ledger
      app.kubernetes.io/name: flink
  policyTypes:
    - Ingress
