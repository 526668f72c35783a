import { confDoesNotLoad } from '../checks/files/conf-does-not-load';
import { confFileNotRead } from '../checks/files/conf-file-not-read';
import { duplicateKey } from '../checks/files/duplicate-key';
import { lineIgnored } from '../checks/files/line-ignored';
import { valueMisread } from '../checks/files/value-misread';
import { invalidValue } from '../checks/config/invalid-value';
import { memoryDoesNotFit } from '../checks/memory/memory-does-not-fit';
import { noMemorySize } from '../checks/memory/no-memory-size';
import { sizeWithoutUnit } from '../checks/memory/size-without-unit';
import { catalogueKeys } from '../flink/catalogue';
import { FlinkplanError } from '../flink/error';
import { isKeyReadBy } from '../flink/key-status';
import { MemoryKey, ROLE_NAMES, type Role } from '../flink/memory-keys';
import { suggestSpelling } from '../flink/suggest';
import { parseVersion, type FlinkVersion } from '../flink/version';
import type { Plan } from '../plan/plan';
import type { Setting } from '../readers/conf/conf';
import { planConfAlone, readOnlyConfFile, targetsContainers } from '../readers/conf/conf-file';
import { planOf } from '../readers/file-plan';
import { hasPlaceholder } from '../readers/common/template';
import { withoutControlCharacters } from '../report/findings-text';
import { memoryText } from '../report/memory-text';
import { styleForStream, type Style } from '../report/style';
import { usesCutoffModel } from '../sizing/memory/split';
import { parseChoice, parseArguments, type ExitCode } from './command';

export const usage = `Usage: flinkplan memory [FILE] --flink-version V [-D key=value]... [--containerized] [--format text|json]

Shows how Flink splits the memory of a TaskManager and a JobManager, and the JVM flags that follow.

  FILE               a flink-conf.yaml or config.yaml, or - for the standard input
  --flink-version V  such as 1.20
  -D key=value       a setting, which wins over the file's
  --containerized    on YARN or native Kubernetes; it matters for the legacy heap.size keys alone
  --format FORMAT    text (the default) or json

Example: flinkplan memory --flink-version 1.20 -D taskmanager.memory.process.size=4g
`;

const SHOWN: readonly Role[] = ['taskManager', 'jobManager'];

export function run(args: readonly string[]): ExitCode {
  const { values, positionals } = parseArguments(args, {
    'flink-version': { type: 'string' },
    define: { type: 'string', short: 'D', multiple: true },
    containerized: { type: 'boolean' },
    format: { type: 'string' },
  });
  const format = parseChoice('format', values.format, ['text', 'json']);
  const [path, extra] = positionals;
  if (values['flink-version'] === undefined)
    throw new FlinkplanError('give --flink-version, such as --flink-version 1.20: the split depends on it');
  if (extra !== undefined) throw new FlinkplanError('give one conf file, and each setting after a -D of its own');
  if (path === undefined && !values.define)
    throw new FlinkplanError('give a conf file, or a size such as -D taskmanager.memory.process.size=4g');

  const version = parseVersion(values['flink-version']);
  const defined = (values.define ?? []).map((text) => settingOf(text, version));
  const settings = [...(path === undefined ? [] : settingsIn(path, version)), ...defined];
  const containerized = values.containerized ?? targetsContainers(settings);
  const plan = planOf({ version, place: { file: path ?? '-D' }, settings, containerized });
  requireResolved(plan);
  const cutoff = [MemoryKey.cutoff.ratio, MemoryKey.cutoff.min].find((key) => key in plan.config);
  if (cutoff && !containerized && usesCutoffModel(version, 'jobManager'))
    warn(`this is a standalone cluster, which ignores ${cutoff}; for YARN, pass --containerized`);

  const { taskManager, jobManager } = plan;
  const json = { taskManager: taskManager.memory, jobManager: jobManager.memory };
  const style = styleForStream(process.stdout);
  process.stdout.write(
    format === 'json'
      ? `${JSON.stringify(json, undefined, 2)}\n`
      : SHOWN.map((role) => roleText(plan, role, style)).join('\n'),
  );
  // Whoever sizes one role has not asked about the other.
  const sized = SHOWN.map((role) => plan[role].memory).filter((memory) => memory.ok || memory.keys.length > 0);
  return sized.length > 0 && sized.every(({ ok }) => ok) ? 0 : 1;
}

function settingOf(text: string, version: FlinkVersion): Setting {
  const [, key, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new FlinkplanError('-D takes key=value, such as -D taskmanager.memory.process.size=4g');
  warnIfIgnored(key, version);
  return { key, value, file: '-D' };
}

function warnIfIgnored(key: string, version: FlinkVersion): void {
  if (isKeyReadBy(version, key)) return;
  const meant = suggestSpelling(key, catalogueKeys(version));
  warn(`Flink ${version.release} has no key ${key}, and ignores it${meant ? `; did you mean ${meant}?` : ''}`);
}

/** A placeholder is an unknown size, not one with which Flink fails. */
function requireResolved(plan: Plan): void {
  const key = SHOWN.map((role) => plan[role].memory)
    .flatMap((memory) => (memory.ok ? [] : memory.keys))
    .find((each) => hasPlaceholder(plan.config[each] ?? ''));
  if (key) throw new FlinkplanError(`${key} is a placeholder, and the split depends on it; add -D ${key}=VALUE`);
}

/** What Flink reads, not what was meant. Where the two differ in a size, stderr says so. */
function settingsIn(path: string, version: FlinkVersion): Setting[] {
  const conf = readOnlyConfFile(path, version);
  const plan = planConfAlone(conf, version);
  const problems = [confDoesNotLoad, confFileNotRead, duplicateKey, lineIgnored, valueMisread]
    .flatMap((rule) => [...(rule.check?.(plan) ?? [])])
    .filter(({ severity, key }) =>
      conf.loaded ? (key?.match(/memory|heap/) ?? (!key && severity === 'error')) : severity === 'error',
    )
    .map(({ file = '', line = 1, message, help }) => `${file}:${line}: ${message}; ${help}`);
  if (!conf.loaded) throw new FlinkplanError(problems[0] ?? `${path} is a template that is not YAML; render it first`);
  problems.forEach(warn);
  for (const key of conf.loaded.keys())
    if (/^(job|task)manager\..*(memory|heap)/.test(key)) warnIfIgnored(key, version);
  return [...conf.loaded].map(([key, value]) => ({ key, value, file: path }));
}

function roleText(plan: Plan, role: Role, style: Style): string {
  const { memory } = plan[role];
  if (memory.ok) return memoryText(plan, role, memory, style);
  const own = {
    ...plan,
    [role === 'jobManager' ? 'taskManager' : 'jobManager']: { ...plan[role], memory: { ...memory, keys: [] } },
    reading: plan.reading && { ...plan.reading, roles: [role] },
  };
  const [problem] = [invalidValue, sizeWithoutUnit, memoryDoesNotFit, noMemorySize].flatMap((rule) =>
    [...(rule.check?.(own) ?? [])].filter(
      ({ key = '' }) => rule === memoryDoesNotFit || rule === noMemorySize || memory.keys.includes(key),
    ),
  );
  const title =
    memory.keys.length > 0
      ? style('red', `${ROLE_NAMES[role]}: will not start`)
      : style('bold', `${ROLE_NAMES[role]}: not sized`);
  return `${title}\n  ${withoutControlCharacters(memory.reason)}\n${problem ? `  fix: ${withoutControlCharacters(problem.help)}\n` : ''}`;
}

function warn(text: string): void {
  process.stderr.write(`flinkplan: ${withoutControlCharacters(text)}\n`);
}
