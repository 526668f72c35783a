import { ApiObject, type ApiObjectMetadata } from 'cdk8s';
import type { Construct } from 'constructs';

export type NamedMetadata = ApiObjectMetadata & { readonly name: string };

export interface Manifest {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: NamedMetadata;
  readonly [field: string]: unknown;
}

/** Adds an object that cdk8s-plus has no class for, or whose class would add defaults that do not suit Flink. */
export function addApiObject(scope: Construct, manifest: Manifest): ApiObject {
  return new ApiObject(scope, `${manifest.kind}-${manifest.metadata.name}`, manifest);
}

/** Copies data so that no object occurs in it twice. YAML would write the second occurrence as an alias. */
export function deepCopy<Data extends object>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}
