import { ApiObject, JsonPatch } from 'cdk8s';
import type { Construct } from 'constructs';
import type { Fields } from '../../../props/kubernetes';
import { deepCopy } from '../../common/api-object';

/**
 * Changes the `spec` of a cdk8s-plus resource each time it is rendered. The user's own JSON patches are applied after
 * that, so they see the finished object.
 *
 * This replaces two methods of the resource's `ApiObject`, because cdk8s has no public hook between rendering an object
 * and patching it. A JSON patch is not enough: its value is fixed before the user adds anything to the resource, and
 * cdk8s-plus reorders the patched fields, which would change every committed manifest. A test runs this against the
 * oldest and the newest supported cdk8s.
 */
export function extendSpec(resource: Construct, extend: (spec: Fields) => Fields): void {
  const object = ApiObject.of(resource);
  const renderOriginal = object.toJson.bind(object);
  const userPatches: JsonPatch[] = [];
  object.addJsonPatch = (...patches) => userPatches.push(...patches);
  object.toJson = (): unknown => {
    const manifest = renderOriginal() as { readonly spec: Fields };
    return JsonPatch.apply(deepCopy({ ...manifest, spec: extend(manifest.spec) }), ...userPatches);
  };
}
