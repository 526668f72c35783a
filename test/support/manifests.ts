const indent = (text, spaces) => text.trimEnd().replace(/^/gm, ' '.repeat(spaces));

/** The entries start at line 5. */
export function configMap(files, name = 'flink-config') {
  const entries = Object.entries(files).map(([file, text]) => `  ${file}: |\n${indent(text, 4)}\n`);
  return `apiVersion: v1\nkind: ConfigMap\nmetadata: { name: ${name} }\ndata:\n${entries.join('')}`;
}

/** The limit is at line 11, and `more` starts at line 12. */
export function workload({ role = 'taskmanager', image = 'flink:1.18.1', limit = '1728Mi', more = MOUNT } = {}) {
  return `apiVersion: apps/v1
kind: Deployment
metadata: { name: ${role} }
spec:
  template:
    spec:
      containers:
        - name: ${role}
          image: ${image}
          args: [${role}]
          resources: { limits: { memory: ${limit} } }
${indent(more, 10)}
      volumes: [{ name: conf, configMap: { name: flink-config } }]
`;
}

export const MOUNT = 'volumeMounts: [{ name: conf, mountPath: /opt/flink/conf/ }]';

/** As `more` of a workload, the settings start at line 15. */
export const properties = (text) => `env:\n  - name: FLINK_PROPERTIES\n    value: |\n${indent(text, 6)}`;

/** Without changes, a valid one. Its lines: 3 name, 6 version, 8 and 9 the roles, and from 10 `more`. */
export function flinkDeployment({ name = 'orders', version = 'v1_20', memory = '2048m', more = '' } = {}) {
  return `apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata: { name: ${name} }
spec:
  image: example.com/orders:3.1.0
  flinkVersion: ${version}
  serviceAccount: flink
  jobManager: { resource: { cpu: 1, memory: 2048m } }
  taskManager: { resource: { cpu: 1, memory: ${memory} } }
${more && `${indent(more, 2)}\n`}`;
}
