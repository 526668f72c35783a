import { supports } from '../flink/features';
import { writeConf } from '../flink/write-conf';
import type { Plan } from '../plan/plan';
import { render } from '../text/render';
import type { SideFile } from './deployments';

/** The files that JobManagers and TaskManagers read from their conf folder, by name. */
export function clusterConf(plan: Plan): Record<string, string> {
  // So that `flinkplan check` need not guess the version.
  const header = `# flinkplan: flink-version ${plan.version.release}\n`;
  return { [plan.dialect]: header + writeConf(plan.dialect, plan.config), ...loggingConf(plan) };
}

export function loggingConf({ confFiles }: Plan): Record<string, string> {
  return Object.fromEntries(confFiles.map(({ name, template, values }) => [name, render(template, values)]));
}

/** The same, with what Flink's command line reads. */
export function clientConf(plan: Plan, isSession: boolean): Record<string, string> {
  const logging = render(
    supports(plan.version, 'log4j2') ? 'logging/client-log4j2.properties' : 'logging/client-log4j1.properties',
    {},
  );
  const sessionFile = supports(plan.version, 'log4j2') ? 'log4j-session.properties' : 'log4j-yarn-session.properties';
  return { ...clusterConf(plan), 'log4j-cli.properties': logging, ...(isSession && { [sessionFile]: logging }) };
}

export function asSideFiles(conf: Readonly<Record<string, string>>): SideFile[] {
  return Object.entries(conf).map(([name, content]) => ({ path: `conf/${name}`, content }));
}
