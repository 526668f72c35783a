import { join } from 'node:path';
import { telemetryJob } from '../../tools/testbed/jobs/telemetry-job';
import { waitFor } from '../../tools/testbed/wait';
import { synth } from './synth';

/** Every jar that `logging` may ask a repository for. */
export const LOGGING_JARS = [
  'ch.qos.logback:logback-core:1.2.13',
  'ch.qos.logback:logback-classic:1.2.13',
  'org.slf4j:log4j-over-slf4j:1.7.36',
  'com.fasterxml.jackson.core:jackson-core:2.15.4',
  'com.internetitem:logback-elasticsearch-appender:1.6',
  'log4j:apache-log4j-extras:1.2.17',
];

export const LEVELS = { 'job.chatty': 'DEBUG', 'job.quiet': 'WARN' };

/** Runs the telemetry job through its generated script, until a TaskManager has started. */
export async function submitTelemetryJob(yarn, flinkVersion, id, props, env = {}) {
  const job = { jar: await telemetryJob(flinkVersion), ...props.job };
  const output = synth('FlinkYarn', { flinkVersion, ...props, job }, { id });
  const edge = await yarn.edgeNode(flinkVersion);
  const { status, stdout, stderr } = await edge.attempt([join(output.outdir, id, 'submit.sh')], { env });
  if (status !== 0) throw new Error(`submit.sh ended with ${status}\n${stdout}${stderr}`);
  const application = await yarn.waitForApplication(id, 'RUNNING');
  if (application.state !== 'RUNNING') throw new Error(`${id} is ${application.state}: ${application.diagnostics}`);
  const container = (role) => yarn.containers(application.id).find((each) => each.role === role);
  await waitFor('a TaskManager', () => container('TaskManager'));
  return { ...output, id: application.id, container, printed: stdout + stderr };
}

/** The documents of every index that match a query string. */
export async function searchLogs(sandbox, url, query) {
  const { hits } = await sandbox.getJson(`${url}/_search?size=200&q=${encodeURIComponent(query)}`);
  return hits.hits.map(({ _index, _source }) => ({ _index, ..._source }));
}
