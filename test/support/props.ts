const stores = { keyStore: { secret: 'tls', key: 'store.p12' }, password: { secret: 'tls', key: 'password' } };

/** As many props as go together on all three forms without leaving Pod Security `restricted`. */
export const EVERY_KUBERNETES_PROP = {
  image: 'example.com/streams/orders:1',
  imagePullPolicy: 'Always',
  imagePullSecrets: ['registry'],
  javaVersion: 17,
  serviceAccountAnnotations: { 'example.com/role': 'streams' },
  job: {
    jar: '/opt/jobs/orders.jar',
    mainClass: 'com.example.Orders',
    args: ['--mode', 'on'],
    parallelism: 4,
    fromSavepoint: 's3://b/sp',
    allowNonRestoredState: true,
  },
  jobManager: { memory: '2Gi', cpu: 0.5, replicas: 2, jvmOptions: ['-XX:+UseG1GC'] },
  taskManager: {
    memory: { process: '6g', managed: { fraction: 0.5 }, network: { min: '128m', max: '1g' } },
    slots: 2,
    localDisk: { type: 'volumeClaim', size: '50Gi', storageClass: 'fast' },
    pod: { nodeSelector: { pool: 'streaming' }, tolerations: [{ key: 'streaming', operator: 'Exists' }] },
  },
  pod: {
    labels: { team: 'streams' },
    annotations: { 'example.com/owner': 'on' },
    spreadOver: ['nodes', 'zones'],
    priorityClassName: 'system-cluster-critical',
    hostAliases: { '192.0.2.1': ['namenode'] },
    envFromSecrets: ['kafka'],
    volumes: [{ name: 'lookup', mountPath: '/lookup', readOnly: true, configMap: { name: 'lookup' } }],
    initContainers: [{ name: 'wait', image: 'busybox', command: ['true'] }],
    sidecars: [{ name: 'proxy', image: 'example.com/proxy:1' }],
    template: {
      spec: {
        terminationGracePeriodSeconds: 90,
        containers: [{ name: 'flink-main-container', env: [{ name: 'TZ', value: 'UTC' }] }],
      },
    },
  },
  env: { MODE: 'no', KAFKA_PASSWORD: { secret: 'kafka', key: 'password' } },
  state: { backend: 'rocksdb', directory: 's3://b/flink', checkpoints: { interval: '30s' } },
  highAvailability: { type: 'kubernetes' },
  security: {
    tls: { internal: stores },
    kerberos: {
      principal: 'orders@EXAMPLE.COM',
      keytab: { secret: 'keytab', key: 'orders.keytab' },
      krb5ConfigMap: 'krb5',
    },
  },
  secretConfig: { 's3.secret-key': { secret: 's3', key: 'secret-key' } },
  hadoop: { configMap: 'hadoop', classPath: '/opt/hadoop/lib/*' },
  extraJars: ['/opt/jars/driver.jar', 'https://example.com/udf.jar'],
  rest: {
    serviceType: 'LoadBalancer',
    ingress: { host: 'orders.example.com', className: 'nginx', tlsSecret: 'orders-tls' },
  },
  networkPreset: 'lossy',
  diagnostics: { gcLog: true, heapDump: true, jemallocProfiling: true },
  disruptionBudget: true,
  networkPolicy: { allowFrom: [{ namespaceSelector: { matchLabels: { name: 'ingress' } } }] },
};
