import { createHash } from 'node:crypto';
import { ifReadable, getBoolean } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { MIB } from '../../flink/units';
import { LOG_FOLDER } from '../kubernetes/paths';
import {
  podFieldVariable,
  HARDENED_CONTAINER,
  escapeVariableReferences,
  formatQuantity,
  envVariable,
} from '../kubernetes/pod';
import type { FluentdSink } from '../../props/logging';
import { toBytes } from '../../props/quantities';
import { outputOf } from './fluentd-outputs';
import { DEFAULT_PATTERN, setLog4j } from './log-files';
import { reserveFields, type Sink } from './sink';

const NAME = 'fluentd';
/** Whatever `TMPDIR` says, fluentd's supervisor puts a socket here. */
const STATE_FOLDER = '/tmp';
const STARTS_WITH_DATE = /^%d(ate)?(?![a-z{])|^%d(ate)?\{(yyyy-MM-dd|ISO8601\}|DEFAULT\})/;
const FIELDS = ['message', 'time', 'level', 'logger', 'stream', 'cluster', 'role', 'pod', 'namespace'];

/**
 * Ruby refuses an empty folder's mode for its temporary files. And fluentd is started again if it ends, because Flink
 * gives up a TaskManager pod in which any container has.
 */
const SCRIPT = `export TMPDIR=${STATE_FOLDER}/private HOME=${STATE_FOLDER}
mkdir -p -m 700 "$TMPDIR"
trap 'kill "$child" 2>/dev/null; wait "$child"; exit 0' TERM
while true; do
  fluentd --config /fluentd/etc/fluent.conf &
  child=$!
  wait "$child"
  sleep 5
done
`;

export const fluentd: Sink<FluentdSink> = {
  set(draft, props, logging) {
    const { output, image, fields = {}, captureStdout, memory } = props;
    const { pattern = DEFAULT_PATTERN } = logging;
    const { image: official, values, writesFiles } = outputOf(output, draft.clusterId);
    draft.set(Key.redirectStdout, captureStdout, 'logging.sink.captureStdout');
    setLog4j(draft, logging);
    if (draft.target === 'yarn') {
      const help = "choose a sink of type 'elasticsearch', or rely on YARN's log aggregation";
      draft.refuse('logging.sink', 'a YARN container cannot have a fluentd sidecar', help);
      return;
    }

    draft.sidecarFiles.push({
      sidecar: NAME,
      name: 'fluent.conf',
      template: 'logging/fluent.conf',
      values: {
        logs: LOG_FOLDER,
        state: STATE_FOLDER,
        writesFiles,
        [output.type]: values,
        fields: { cluster: draft.clusterId, ...fields },
        hasDefaultPattern: pattern === DEFAULT_PATTERN,
      },
    });
    reserveFields(draft, props, FIELDS);
    for (const [name, text] of Object.entries(fields).filter(([, each]) => /\$\{|__[A-Z_]+__|^[[{]/.test(each))) {
      const message = `fluentd takes "${text}" for a placeholder or for JSON, and has no escape`;
      draft.refuse(`logging.sink.fields.${name}`, message, 'leave out ${, __NAME__, and a bracket at the start');
    }
    if (!image && !official) {
      const help = 'build one on fluent/fluentd with "gem install fluent-plugin-webhdfs", and set logging.sink.image';
      draft.refuse('logging.sink.image', 'no official fluentd image has the plugin for HDFS', help);
    }
    if (memory !== undefined && toBytes(memory) < 128 * MIB)
      draft.refuse('logging.sink.memory', "fluentd's two Ruby processes need more than that", "give '128m' or more");
    if (!STARTS_WITH_DATE.test(pattern)) {
      const message = 'fluentd tells a new record from a line of a stack trace by the date at its start';
      draft.refuse('logging.pattern', message, 'start the pattern with %d{yyyy-MM-dd HH:mm:ss,SSS}');
    }
    draft.notes.push(
      `A fluentd sidecar of ${formatQuantity(memoryOf(props))} in each pod, not counted below, sends logs to ${output.type}. ` +
        (ifReadable(() => getBoolean(draft, Key.redirectStdout))
          ? "Stdout and stderr are among them, so kubectl logs shows nothing of Flink's"
          : 'Stdout and stderr reach kubectl logs alone'),
    );
  },

  pod({ draft, role }, props) {
    const { image, secrets = {} } = outputOf(props.output, draft.clusterId);
    const { cpu = 0.1 } = props;
    const memory = formatQuantity(memoryOf(props));
    const sidecar = {
      name: NAME,
      image: props.image ?? image,
      command: ['sh', '-c', escapeVariableReferences(SCRIPT)],
      env: [
        podFieldVariable('POD_NAME', 'metadata.name'),
        podFieldVariable('POD_NAMESPACE', 'metadata.namespace'),
        envVariable('FLINK_ROLE', role.toLowerCase()),
        ...Object.entries(secrets).map(([name, secret]) => envVariable(name, secret)),
      ],
      // Both containers are told to stop at once, and Flink's last lines are the ones that say why.
      lifecycle: { preStop: { exec: { command: ['sleep', '12'] } } },
      resources: {
        requests: { cpu: `${Math.round(cpu * 1000)}m`, memory },
        limits: { cpu: String(Math.ceil(cpu)), memory },
      },
      securityContext: HARDENED_CONTAINER,
      volumeMounts: [
        { name: 'log', mountPath: LOG_FOLDER, readOnly: true },
        { name: 'fluentd-config', mountPath: '/fluentd/etc', readOnly: true },
        { name: 'fluentd-state', mountPath: STATE_FOLDER },
      ],
    };
    // fluentd reads its file once, so a change must make new pods.
    const hash = createHash('sha256').update(JSON.stringify(draft.sidecarFiles)).digest('hex').slice(0, 10);
    return {
      metadata: { annotations: { 'flinkplan/fluentd-hash': hash } },
      spec: {
        containers: [sidecar],
        volumes: [
          { name: 'fluentd-config', configMap: { name: `${draft.clusterId}-${NAME}` } },
          { name: 'fluentd-state', emptyDir: {} },
        ],
      },
    };
  },
};

function memoryOf({ memory = '256m' }: FluentdSink): number {
  return toBytes(memory);
}
