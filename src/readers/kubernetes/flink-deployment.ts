import { chooseDialectWrittenByOperator } from '../../flink/conf-file';
import { findSetValue, getBooleanIfValid } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { ROLES, type Role } from '../../flink/memory-keys';
import { findNewestFlinkOfOperator, isOperatorVersion, OPERATOR_KINDS } from '../../flink/operator';
import { PYTHON_DRIVER } from '../../flink/python';
import { parseBoolean, parseFloatingPoint, parseInteger } from '../../flink/values';
import type { FlinkVersion } from '../../flink/version';
import { isBefore } from '../../flink/version';
import type { OperatorSpec, Place, UnseenSettings } from '../../model/files-provenance';
import type { Job } from '../../model/job';
import { NO_SUPPORTING_OBJECTS, UPGRADE_MODES, type OperatorTarget } from '../../model/kubernetes-target';
import type { FilesPlan } from '../../model/plan';
import { mergePods } from '../../model/pod/merge';
import { OPERATOR_VERSION_ANNOTATION } from '../../model/pod/names';
import type { Pod } from '../../model/pod/pod';
import type { UserPodTemplate } from '../../model/user-pod-template';
import { buildPlanFromFiles, mergeSettingsIntoConfiguration, type FoundConfiguration } from '../common/file-plan';
import { REST_OF_CONFIGURATION } from '../common/fragment';
import { readLoggingFiles } from '../common/log-file';
import { discardIfHasPlaceholder } from '../common/template';
import { chooseVersion, parseImageVersion, parseVersionField } from '../common/version';
import { findDuplicateKeys } from '../conf/conf';
import { formatYamlValueAsFlinkDoes } from '../conf/java-text';
import { itemsAt, nodeAt, readYamlMapFields, textAt } from '../yaml/node';
import { findName, findNamespace, locateObject, toEmbeddedSource, type Manifest } from './documents';
import { findManifestVersion, type ManifestContext } from './manifest-context';
import {
  findSizesOverriddenBySpec,
  listSpecNodes,
  readSpecMemory,
  readSpecSettings,
  type SpecNodes,
} from './operator-spec';
import { readDeferredSettings, readPod } from './pod';

/**
 * Rules name the place of a finding by a `prop`, which is a path in a construct's props. This maps each such path to
 * the matching field in the spec of a `FlinkDeployment`.
 */
const FIELD_OF_PROP = {
  flinkVersion: 'flinkVersion',
  image: 'image',
  jobManager: 'jobManager',
  taskManager: 'taskManager',
  'job.jar': 'job.jarURI',
  'job.mainClass': 'job.entryClass',
  upgradeMode: 'job.upgradeMode',
  'jobManager.replicas': 'jobManager.replicas',
  'rest.ingress': 'ingress',
  highAvailability: 'flinkConfiguration',
};

/** Where the spec of a deployment or a job is, in each kind of resource. Confluent's has the shape of Apache's. */
const SPEC_PATHS: Readonly<Record<string, readonly string[]>> = {
  'flink.apache.org FlinkDeployment': ['spec'],
  'flink.apache.org FlinkSessionJob': ['spec'],
  'flink.apache.org FlinkStateSnapshot': ['spec'],
  'flink.apache.org FlinkBlueGreenDeployment': ['spec', 'template', 'spec'],
  'cmf.confluent.io FlinkApplication': ['spec'],
  'platform.confluent.io FlinkApplication': ['spec'],
};

/** Only the operator of Amazon EMR on EKS has these fields. */
const EMR_FIELDS = ['emrReleaseLabel', 'executionRoleArn'];

function findSpecPath({ root }: Manifest): readonly string[] | undefined {
  return SPEC_PATHS[`${textAt(root, 'apiVersion')?.replace(/\/.*/s, '') ?? ''} ${textAt(root, 'kind') ?? ''}`];
}

export function isOperatorResource(manifest: Manifest): boolean {
  return findSpecPath(manifest) !== undefined;
}

export async function planOperatorResource(manifest: Manifest, context: ManifestContext): Promise<FilesPlan> {
  const { root } = manifest;
  const nodes = listSpecNodes(nodeAt(root, ...(findSpecPath(manifest) ?? [])));
  const kind = OPERATOR_KINDS.find((each) => each === textAt(root, 'kind')) ?? 'FlinkDeployment';
  const operatorSpec: OperatorSpec = {
    kind,
    isForVendor:
      !textAt(root, 'apiVersion')?.startsWith('flink.apache.org/') || EMR_FIELDS.some((field) => nodes.has(field)),
    fields: new Map([...nodes].map(([path, node]) => [path, discardIfHasPlaceholder(node.scalar?.text)])),
    // A patch whose kustomization is not at hand has only the fields that it changes.
    isFragment:
      manifest.mayLackFields ||
      !['flinkVersion', 'image', 'deploymentName', 'jobReference'].some((field) => nodes.has(field)),
  };
  return kind === 'FlinkDeployment'
    ? await planDeployment(manifest, nodes, operatorSpec, context)
    : planResourceOfCluster(manifest, nodes, operatorSpec, context);
}

/** A session job or a snapshot takes its version from the cluster that it names. A job's settings are laid over the cluster's. */
function planResourceOfCluster(
  manifest: Manifest,
  nodes: SpecNodes,
  operatorSpec: OperatorSpec,
  context: ManifestContext,
): FilesPlan {
  const referrer = { file: manifest.file, namespace: findNamespace(manifest) };
  const name = operatorSpec.fields.get('deploymentName') ?? operatorSpec.fields.get('jobReference.name');
  const cluster = context.objects.find('FlinkDeployment', name ?? '', referrer);
  const fromFields = readSpecVersion(
    textAt(cluster?.root, 'spec', 'flinkVersion'),
    textAt(cluster?.root, 'spec', 'image'),
  );
  const settings = readSpecSettings(manifest, nodes.get('flinkConfiguration'));
  const found: FoundConfiguration = {
    ...chooseVersion(findManifestVersion(context, manifest, { fromFields }), ['operator'], settings),
    place: locateObject(manifest),
    places: listPlaces(manifest, nodes),
    otherFiles: manifest.patchFiles,
    resourceName: findName(manifest),
    settings,
    operatorSpec,
    unseen: { ...REST_OF_CONFIGURATION, source: "the session's configuration" },
  };
  return buildPlanFromFiles(found, { job: readJob(nodes), roles: [] });
}

async function planDeployment(
  manifest: Manifest,
  nodes: SpecNodes,
  operatorSpec: OperatorSpec,
  context: ManifestContext,
): Promise<FilesPlan> {
  const { fields } = operatorSpec;
  const stated = findManifestVersion(context, manifest, {
    fromFields: readSpecVersion(fields.get('flinkVersion'), fields.get('image')),
  });
  const written = readSpecSettings(manifest, nodes.get('flinkConfiguration'));
  const chosen = chooseVersion(stated, ['operator'], written);
  const memories = ROLES.flatMap((role) => readSpecMemory(manifest, nodes, role) ?? []);
  const logFiles = [...readYamlMapFields(nodes.get('logConfiguration'))].map(
    ([name, node]) => [name, toEmbeddedSource(manifest, node)] as const,
  );

  const found: FoundConfiguration = {
    ...chosen,
    ...readLoggingFiles(new Map(logFiles)),
    place: locateObject(manifest),
    places: listPlaces(manifest, nodes),
    containerized: operatorSpec.fields.get('mode') !== 'standalone',
    dialect: chooseDialectWrittenByOperator(chosen.version),
    settings: [...written, ...memories],
    overriddenSizes: findSizesOverriddenBySpec(written, memories),
    misreadings: manifest.mayLackFields ? [] : findDuplicateKeys(written),
    podTemplates: readPodTemplates(nodes),
    operatorSpec,
    otherFiles: manifest.patchFiles,
    unseen: describeUnseenSettings(operatorSpec),
  };
  const annotated = textAt(manifest.root, 'metadata', 'annotations', OPERATOR_VERSION_ANNOTATION) ?? '';
  const { given, nearbyVersions } = context.fileSet;
  const operatorVersion =
    given.operatorVersion ??
    (isOperatorVersion(annotated) ? annotated : undefined) ??
    nearbyVersions.statedOperatorVersion ??
    findOperatorThatFits(nearbyVersions.findOperatorVersion(), chosen.version);
  const target = { ...readTarget(manifest, operatorSpec, found), operatorVersion };
  const deferredSettings = await readDeferredSettings(target.pods.jobManager, manifest.file);
  return buildPlanFromFiles({ ...found, deferredSettings }, { target, job: readJob(nodes) });
}

/** A file that names an operator may be out of date. If that one could not run this Flink, another is installed. */
function findOperatorThatFits(operator: string | undefined, { minor }: FlinkVersion): string | undefined {
  return operator === undefined || isBefore(findNewestFlinkOfOperator(operator) ?? minor, minor) ? undefined : operator;
}

function describeUnseenSettings({ isFragment, isForVendor }: OperatorSpec): UnseenSettings {
  if (isFragment) return { source: 'the rest of the resource', mayAdd: 'anything' };
  return {
    source: "the operator's default configuration",
    mayAdd: 'otherSettings',
    ...(isForVendor && { isMostOfIt: true }),
  };
}

/**
 * Reads the Flink version from the spec. `flinkVersion` names only the minor version, so the image's version is used if
 * it has the same minor version, or if `flinkVersion` is missing or not valid.
 */
function readSpecVersion(flinkVersion: string | undefined, image: string | undefined): FlinkVersion | undefined {
  const declared = parseVersionField(flinkVersion);
  const ofImage = parseImageVersion(image);
  return declared === undefined || declared.minor === ofImage?.minor ? ofImage : declared;
}

function listPlaces(manifest: Manifest, nodes: SpecNodes): Record<string, Place> {
  const objectPlace = locateObject(manifest);
  const name = nodeAt(manifest.root, 'metadata', 'name');
  const places: Record<string, Place> = { clusterId: name ? manifest.locate(name) : objectPlace };
  for (const [path, node] of nodes) places[`spec.${path}`] = manifest.locate(node);
  for (const [prop, path] of Object.entries(FIELD_OF_PROP)) places[prop] = places[`spec.${path}`] ?? objectPlace;
  for (const [index, node] of itemsAt(nodes.get('job.args')).entries())
    places[`job.args[${index}]`] = manifest.locate(node);
  return places;
}

function readPodTemplates(nodes: SpecNodes): UserPodTemplate[] {
  return ['podTemplate', ...ROLES.map((role) => `${role}.podTemplate`)].flatMap((path) => {
    const node = nodes.get(path);
    return node ? [{ source: `spec.${path}`, pod: readPod(node) }] : [];
  });
}

function readTarget(
  manifest: Manifest,
  { fields, isFragment }: OperatorSpec,
  found: FoundConfiguration,
): OperatorTarget {
  const configuration = mergeSettingsIntoConfiguration(found);
  const findTemplate = (path: string): Pod | undefined =>
    found.podTemplates?.find(({ source }) => source === path)?.pod;
  const readRolePod = (role: Role): Pod =>
    mergePods(findTemplate('spec.podTemplate'), findTemplate(`spec.${role}.podTemplate`));
  const readCpu = (role: Role): number | undefined => parseFloatingPoint(fields.get(`${role}.resource.cpu`) ?? '');
  const readInteger = (path: string): number | undefined => parseInteger(fields.get(path) ?? '');
  const usesDefaultUpgradeMode = fields.has('job') && !fields.has('job.upgradeMode') && !isFragment;
  return {
    ...NO_SUPPORTING_OBJECTS,
    kind: 'operator',
    clusterId: discardIfHasPlaceholder(findName(manifest)),
    namespace: findNamespace(manifest),
    image: fields.get('image') ?? findSetValue(configuration, Key.kubernetes.image),
    hostNetwork: getBooleanIfValid(configuration, Key.kubernetes.hostNetwork) ?? false,
    pods: { jobManager: readRolePod('jobManager'), taskManager: readRolePod('taskManager') },
    ingress: fields.has('ingress') ? { className: fields.get('ingress.className') } : undefined,
    cpu: { jobManager: readCpu('jobManager'), taskManager: readCpu('taskManager') },
    jobManagerReplicas: readInteger('jobManager.replicas'),
    restartNonce: readInteger('restartNonce'),
    upgradeMode: usesDefaultUpgradeMode
      ? 'stateless'
      : UPGRADE_MODES.find((mode) => mode === fields.get('job.upgradeMode')),
    jobState: (['running', 'suspended'] as const).find((state) => state === fields.get('job.state')),
    savepointTriggerNonce: readInteger('job.savepointTriggerNonce'),
    savepointRedeployNonce: readInteger('job.savepointRedeployNonce'),
  };
}

function readJob(nodes: SpecNodes): Job | undefined {
  const job = nodes.get('job');
  if (!job) return undefined;
  const parallelism = parseInteger(textAt(job, 'parallelism') ?? '');
  const settings = {
    args: itemsAt(job, 'args').map((node) => node.scalar?.text ?? formatYamlValueAsFlinkDoes(node)),
    parallelism: parallelism !== undefined && parallelism > 0 ? parallelism : undefined,
    fromSavepoint: textAt(job, 'initialSavepointPath'),
    allowNonRestoredState: parseBoolean(textAt(job, 'allowNonRestoredState') ?? ''),
  };
  const jar = textAt(job, 'jarURI');
  const mainClass = textAt(job, 'entryClass');
  if (jar !== undefined) return { kind: 'jar', jar, mainClass, ...settings };
  return { kind: mainClass === PYTHON_DRIVER ? 'classPath' : 'unknown', mainClass, ...settings };
}
