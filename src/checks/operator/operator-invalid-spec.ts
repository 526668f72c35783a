import { supports } from '../../flink/features';
import { ROLES } from '../../flink/memory-keys';
import { OPERATOR_FEATURES, operatorHas } from '../../flink/operator';
import { NEWEST_PATCHES } from '../../flink/releases';
import { parseFloatingPoint, parseInteger } from '../../flink/values';
import { parseVersion } from '../../flink/version';
import type { OperatorSpec } from '../../model/files-provenance';
import { UPGRADE_MODES } from '../../model/kubernetes-target';
import { parseOperatorMemory, parseQuantity } from '../../model/pod/quantity';
import { findOperatorTarget } from '../../model/target';
import { joinWords } from '../../text/words';
import { OnlyIn, type FileRule } from '../common/rule';
import { quoteValue } from '../common/setting-names';

const LOG_FILES = ['log4j-console.properties', 'logback-console.xml'];
const CHOICES = {
  mode: ['native', 'standalone'],
  'job.upgradeMode': [...UPGRADE_MODES] as string[],
  'job.state': ['running', 'suspended'],
  'jobReference.kind': ['FlinkDeployment', 'FlinkSessionJob'],
  'savepoint.formatType': ['CANONICAL', 'NATIVE', 'UNKNOWN'],
};

/**
 * A field that the operator refuses. `path` is relative to `spec`, and `what` completes the message "the operator
 * refuses ...".
 */
interface Fault {
  readonly path: string;
  readonly what: string;
  readonly help: string;
  /** Whether some operator that is still in use accepts the field. */
  readonly isDoubtful?: boolean;
}

const deployment = (account: string): string => `apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata: { name: orders }
spec:
  image: flink:1.20
  flinkVersion: v1_20
${account}  jobManager: { resource: { cpu: 1, memory: 2048m } }
  taskManager: { resource: { cpu: 1, memory: 2048m } }
`;

export const operatorInvalidSpec: FileRule = {
  id: 'operator-invalid-spec',
  summary: "A field of one of the operator's resources is missing, or has a value that the operator refuses.",
  why: 'The resource is refused, and the operator tells only its first fault each time.',
  evidence:
    'From the source code of operator 1.15: `DefaultValidator.validateDeployment` refuses a missing or unsupported Flink version, a missing service account, and invalid replicas, parallelism, memory, ingress or log file names. `validateStateSnapshot` refuses a snapshot that is not exactly one of a savepoint and a checkpoint.',
  onlyIn: OnlyIn.handWrittenFiles,
  example: { file: 'orders.yaml', bad: deployment(''), good: deployment('  serviceAccount: flink\n') },

  *check(plan) {
    const spec = plan.provenance.operatorSpec;
    if (!spec || spec.isForVendor) return;
    for (const { path, what, help, isDoubtful } of [
      ...findMissingSpecFields(spec),
      ...findInvalidSpecValues(spec, findOperatorTarget(plan)?.operatorVersion),
      ...findInvalidResourceAmounts(spec),
    ]) {
      yield {
        severity: isDoubtful ? 'warning' : 'error',
        prop: `spec.${path}`,
        message: `the operator refuses ${what}`,
        help,
      };
    }
  },
};

function* findMissingSpecFields({ kind, fields, isFragment }: OperatorSpec): Iterable<Fault> {
  if (isFragment) return;
  if (kind === 'FlinkStateSnapshot') {
    if (fields.has('savepoint') === fields.has('checkpoint')) {
      const what = 'a snapshot without exactly one of spec.savepoint and spec.checkpoint';
      yield { path: 'savepoint', what, help: 'keep one of them; without fields, write it as "savepoint: {}"' };
    }
    return;
  }
  if (kind === 'FlinkSessionJob') {
    if (!fields.has('job'))
      yield { path: 'job', what: 'a session job without spec.job', help: 'describe the job there' };
    return;
  }
  if (!fields.has('flinkVersion')) {
    const help = "set it to the image's version, such as v1_20";
    yield { path: 'flinkVersion', what: 'a resource without spec.flinkVersion', help };
  }
  if (!fields.has('serviceAccount')) {
    const help = "set it; the operator's chart creates one named flink";
    yield { path: 'serviceAccount', what: 'a resource without spec.serviceAccount', help };
  }
  if (fields.has('job') && !fields.has('job.parallelism') && !fields.has('taskManager.replicas')) {
    yield {
      path: 'job',
      what: 'a job with neither a parallelism nor taskManager.replicas',
      help: 'set spec.job.parallelism',
    };
  }
  if (fields.has('ingress') && !fields.has('ingress.template')) {
    const help = 'set spec.ingress.template, such as "{{name}}.example.com"';
    yield { path: 'ingress', what: 'an ingress without a template', help };
  }
}

function buildInvalidValueFault({ fields }: OperatorSpec, path: string, expected: string): Fault {
  return { path, what: `${quoteValue(path, fields.get(path) ?? '')} as spec.${path}`, help: `write ${expected}` };
}

function* findInvalidSpecValues(spec: OperatorSpec, operator: string | undefined): Iterable<Fault> {
  const { fields } = spec;
  const version = fields.get('flinkVersion');
  const isTooOld = NEWEST_PATCHES.map(parseVersion).some(
    (each) => `v${each.minor.replace('.', '_')}` === version && !supports(each, 'operator'),
  );
  if (/^v1_1[34]$/.test(version ?? '')) {
    const fault = buildInvalidValueFault(spec, 'flinkVersion', 'v1_15 or later');
    const what = `${fault.what}, from operator ${OPERATOR_FEATURES.refusesFlinkBefore115}`;
    if (operatorHas(operator, 'refusesFlinkBefore115')) yield { ...fault, what, isDoubtful: operator === undefined };
  } else if (version !== undefined && (isTooOld || !/^v\d+_\d+$/.test(version))) {
    yield buildInvalidValueFault(spec, 'flinkVersion', 'v1_15 or later, in that form');
  }

  for (const [path, choices] of Object.entries(CHOICES)) {
    const value = fields.get(path);
    if (value !== undefined && !choices.includes(value))
      yield buildInvalidValueFault(spec, path, joinWords(choices, 'or'));
  }
  const counts = [
    'jobManager.replicas',
    'taskManager.replicas',
    ...(fields.has('taskManager.replicas') || spec.kind === 'FlinkSessionJob' ? [] : ['job.parallelism']),
  ];
  for (const path of counts) {
    if ((parseInteger(fields.get(path) ?? '1') ?? 0) < 1)
      yield buildInvalidValueFault(spec, path, 'a whole number from 1');
  }
  const template = fields.get('ingress.template');
  if (
    template !== undefined &&
    !URL.canParse(/^https?:/.test(template) ? template : `http://${template}`) &&
    !template.startsWith('/')
  )
    yield buildInvalidValueFault(spec, 'ingress.template', 'a host, a path, or both');
  for (const path of fields.keys()) {
    const [, name] = /^logConfiguration\.(.*)/s.exec(path) ?? [];
    if (name && !LOG_FILES.includes(name) && !LOG_FILES.some((file) => name.startsWith(`${file}.`)))
      yield { path, what: `the log file ${name}`, help: `name it ${joinWords(LOG_FILES, 'or')}` };
  }
}

function* findInvalidResourceAmounts(spec: OperatorSpec): Iterable<Fault> {
  for (const role of ROLES) {
    const parsers = [
      ['resource.memory', parseOperatorMemory, 'a size such as 2048m'],
      ['resource.cpu', parseFloatingPoint, 'a number such as 0.5'],
      ['resource.ephemeralStorage', parseQuantity, 'a quantity such as 2Gi'],
      ...['requests', 'limits'].flatMap((side) => [
        [`resources.${side}.memory`, parseOperatorMemory, 'a size such as 2Gi'] as const,
        [`resources.${side}.cpu`, parseQuantity, 'a quantity such as 500m'] as const,
      ]),
    ] as const;
    const amounts = new Map<string, number | undefined>();
    for (const [field, parse, expected] of parsers) {
      const text = spec.fields.get(`${role}.${field}`);
      if (text === undefined) continue;
      const amount = parse(text);
      amounts.set(field, amount);
      if (amount === undefined || (amount <= 0 && field.startsWith('resources.')))
        yield buildInvalidValueFault(spec, `${role}.${field}`, expected);
    }
    for (const resource of ['memory', 'cpu']) {
      const path = `resources.requests.${resource}`;
      if ((amounts.get(path) ?? 0) > (amounts.get(`resources.limits.${resource}`) ?? Infinity))
        yield buildInvalidValueFault(spec, `${role}.${path}`, 'no more than the limit');
    }
  }
}
