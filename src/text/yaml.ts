import { stringify } from 'yaml';

/** Writes data as YAML 1.1, which Prometheus reads. An object that occurs twice is written twice, not as an alias. */
export function toYaml(content: object): string {
  return stringify(content, { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false });
}
