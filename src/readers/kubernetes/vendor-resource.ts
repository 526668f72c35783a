import { MemoryKey, ROLES } from '../../flink/memory-keys';
import { formatSizeForConf } from '../../flink/units';
import { parseInteger } from '../../flink/values';
import type { Place } from '../../model/files-provenance';
import type { Job } from '../../model/job';
import type { FilesPlan } from '../../model/plan';
import { buildPlanFromFiles, type FoundConfiguration } from '../common/file-plan';
import { listSizedRoles } from '../common/fragment';
import type { Setting } from '../common/setting';
import { chooseVersion, parseImageVersion, parseVersionField } from '../common/version';
import { textAt, type YamlNode } from '../yaml/node';
import { locateObject, type Manifest } from './documents';
import { findManifestVersion, type ManifestContext } from './manifest-context';
import { readSpecSettings } from './operator-spec';
import { nodeAtPath, VENDORS, type Vendor } from './vendors';

export function isVendorResource({ root }: Manifest): boolean {
  return VENDORS.some(({ findSpec }) => findSpec(root));
}

/** Plans a resource of another operator or platform than Apache's. Only Flink's own rules apply to it. */
export function planVendorResource(manifest: Manifest, context: ManifestContext): FilesPlan[] {
  return VENDORS.flatMap((vendor) => {
    const spec = vendor.findSpec(manifest.root);
    if (!spec) return [];
    const found = readConfiguration(manifest, spec, vendor, context);
    const job = readJob(spec, vendor);
    // A resource with neither a setting nor a job has nothing to check.
    if (!job && found.settings.length === 0) return [];
    return [buildPlanFromFiles(found, { job, roles: listSizedRoles(found.settings) })];
  });
}

function readConfiguration(
  manifest: Manifest,
  spec: YamlNode,
  vendor: Vendor,
  context: ManifestContext,
): FoundConfiguration {
  const { fields, adjustSetting } = vendor;
  const sizes = readProcessSizes(manifest, spec, vendor);
  const written = readSpecSettings(manifest, nodeAtPath(spec, fields.settings)).flatMap((setting) =>
    adjustSetting ? (adjustSetting(setting) ?? []) : setting,
  );
  const image = textAt(nodeAtPath(spec, fields.image));
  const fromFields = parseImageVersion(image) ?? parseVersionField(textAt(nodeAtPath(spec, fields.version)));
  const locate = (path: string | undefined): Place => manifest.locate(nodeAtPath(spec, path) ?? spec);
  return {
    ...chooseVersion(findManifestVersion(context, manifest, { fromFields, image }), [], written),
    place: locateObject(manifest),
    places: { 'job.jar': locate(fields.jar), 'job.mainClass': locate(fields.mainClass) },
    otherFiles: manifest.patchFiles,
    isVendorResource: true,
    settings: [...sizes, ...written],
    unseen: { source: 'its operator', mayAdd: sizes.length > 0 ? 'anything' : 'otherSettings', isMostOfIt: true },
  };
}

function readProcessSizes(manifest: Manifest, spec: YamlNode, { readProcessSize }: Vendor): Setting[] {
  return ROLES.flatMap((role): Setting[] => {
    const size = readProcessSize?.(spec, role);
    if (!size) return [];
    return [
      {
        key: MemoryKey[role].process,
        value: formatSizeForConf(size.bytes),
        writtenAs: { kind: 'field', name: `the process size, which is a part of spec.${size.path},` },
        ...manifest.locate(nodeAtPath(spec, size.path) ?? spec),
      },
    ];
  });
}

function readJob(spec: YamlNode, { fields }: Vendor): Job | undefined {
  const jar = textAt(nodeAtPath(spec, fields.jar));
  if (jar === undefined) return undefined;
  const parallelism = parseInteger(textAt(nodeAtPath(spec, fields.parallelism)) ?? '') ?? 0;
  const mainClass = textAt(nodeAtPath(spec, fields.mainClass));
  return { kind: 'jar', jar, mainClass, args: [], parallelism: parallelism > 0 ? parallelism : undefined };
}
