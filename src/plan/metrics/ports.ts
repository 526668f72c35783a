import type { Configuration } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import type { Port } from '../plan';
import { portsIn } from '../ports';
import { REPORTER_KINDS } from './kinds';
import { REPORTER_PREFIX } from './reporter';

const CLASS_KEY = /^metrics\.reporter\.([^.]+)\.(?:factory\.)?class$/;

/** The ports that reporters listen on, whether props or keys set them up. */
export function reporterPorts(configuration: Configuration): Port[] {
  const { config } = configuration;
  const listeners = new Map<string, { name: string; text: string }>();
  for (const [classKey, className] of Object.entries(config)) {
    const reporter = CLASS_KEY.exec(classKey)?.[1];
    if (reporter === undefined || !isReporterListed(configuration, reporter)) continue;
    const kind = Object.values(REPORTER_KINDS).find((each) => each.className === className.replace(/Factory$/, ''));
    const key = `${REPORTER_PREFIX}${reporter}.port`;
    const text = config[key] ?? kind?.listens?.port;
    if (kind?.listens && text) listeners.set(key, { name: kind.listens.name, text });
  }
  // A JVM has one JMX server, and this key starts it first.
  const jmxServer = config[Key.port.jmx];
  if (jmxServer) {
    for (const [key, { name }] of listeners) if (name === 'jmx') listeners.delete(key);
    listeners.set(Key.port.jmx, { name: 'jmx', text: jmxServer });
  }

  // A pod's ports need names of their own.
  const uses = new Map<string, number>();
  return [...listeners].flatMap(([key, { name, text }]) => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return ROLES.flatMap((role) => portsIn(text, use > 1 ? `${name}-${use}` : name, role, key));
  });
}

/** Where `metrics.reporters` is set, Flink starts only those that it lists. */
export function isReporterListed({ config }: Configuration, reporter: string): boolean {
  const listed = config[Key.reporters]?.trim();
  return !listed || listed.split(/\s*,\s*/).includes(reporter);
}

export function isReporterPort({ key }: Port): boolean {
  return key.startsWith(REPORTER_PREFIX) || key === Key.port.jmx;
}
