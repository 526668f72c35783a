import { stringify } from 'yaml';
import type { Plan } from '../plan/plan';
import type { SideFile } from './deployments';

/** What a Prometheus without the operator must be given. Not `.yaml`, which cdk8s would take for a manifest. */
export function monitoringFiles({ metrics }: Plan): SideFile[] {
  const { rules, dropped = [], scrapes = [] } = metrics ?? {};
  const file = (name: string, content: object): SideFile => ({ path: `prometheus/${name}`, content: asYaml(content) });
  const isMonitored = scrapes.some(({ discovery }) => discovery === 'podMonitor');
  return [
    ...(rules?.format === 'file' ? [file('rules.yml', { groups: rules.groups })] : []),
    ...(dropped.length > 0 && !isMonitored ? [file('metric-relabel-configs.yml', dropped)] : []),
  ];
}

/** Prometheus reads YAML 1.1. */
export function asYaml(content: object): string {
  return stringify(content, { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false });
}
