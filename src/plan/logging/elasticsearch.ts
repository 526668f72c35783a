import { supports } from '../../flink/features';
import { CONTAINER_ENV_PREFIX } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import { deferSecret } from '../concerns/security';
import type { Draft } from '../draft';
import type { Artifact } from '../lib-changes';
import type { ElasticsearchSink } from '../../props/logging';
import type { SecretValue } from '../../props/values';
import { addJvmOption, fetchJars, limitKept, logValuesOf } from './log-files';
import { reserveFields, type Sink } from './sink';

/** Flink has slf4j 1.7, so logback must be 1.2. */
const LOGBACK_JARS: readonly Artifact[] = [
  ['ch.qos.logback:logback-core:1.2.13', '07b1586faf220c05821d0f3ed8e2e417e214c83f40641f76e8a90b134c31ff6b'],
  ['ch.qos.logback:logback-classic:1.2.13', '937afb220b91d8a394d78befdbf587c71aeed289d582e2a91e72a7d92172371d'],
  ['org.slf4j:log4j-over-slf4j:1.7.36', '0a7e032bf5bcdd5b2bf8bf2e5cf02c5646f2aa6fee66933b8150dbe84e651e8a'],
  [
    'com.fasterxml.jackson.core:jackson-core:2.15.4',
    '8dc9210dd285db366f45f518dd1e6a9ccfeb0f1a8e184a899fe96d29edf1fd94',
  ],
  [
    'com.internetitem:logback-elasticsearch-appender:1.6',
    '66c5f49c943becd33a6535cef9e4e75552aaa45dd32c1118cc5bff8f5c72c0f8',
  ],
];
/** slf4j's binding to Log4j, and Log4j 1's API. That of Log4j 2 stays, as some connectors call it. */
const LOG4J_JARS = ['log4j-slf4j*.jar', 'slf4j-log4j12-*.jar', 'log4j-1.2*.jar'];
/** Flink masks a key with "secret" in it, in its log and in the web UI. */
const VARIABLE = 'LOG_SINK_SECRET';

export const elasticsearch: Sink<ElasticsearchSink> = {
  set(draft, props, logging) {
    const { url, index = 'flink-%date{yyyy.MM.dd}', authorization, fields = {} } = props;
    const onYarn = draft.target === 'yarn';
    const common = logValuesOf(draft, logging);
    const values = {
      ...common,
      // Logback takes what follows a comma for a time zone.
      pattern: common.pattern.replace(/(%d(?:ate)?\{)([^}"]*,S+)\}/g, '$1"$2"}'),
      url: `${url.replace(/(\/_bulk)?\/*$/, '')}/_bulk`,
      variable: authorization && variableFor(draft, authorization),
      onYarn,
      index,
      fields: { cluster: draft.clusterId, ...fields },
    };
    for (const name of fileNames(draft)) draft.confFiles.push({ name, template: 'logging/logback.xml', values });

    fetchJars(draft, logging, 'logging.sink', LOGBACK_JARS);
    draft.lib.removed.push(...LOG4J_JARS);
    for (const role of ROLES) draft.jvmOptions[role].push(`-Dlog.role=${role.toLowerCase()}`);
    if (onYarn) addJvmOption(draft, '-Dlog.appender=elasticsearch');

    limitKept(draft, common, 'logback', 20);
    reserveFields(draft, props, ['message', 'level', 'logger', 'thread', 'stack_trace', 'cluster', 'role', 'host']);
    for (const [name, text] of Object.entries(values.fields).filter(([, each]) => /[{}]/.test(each))) {
      const prop = name === 'cluster' ? 'clusterId' : `logging.sink.fields.${name}`;
      draft.refuse(prop, `logback takes the braces in "${text}" for a variable, and has no escape`, 'leave them out');
    }
    draft.notes.push(
      `Logback sends log events to ${url}, and drops them if it cannot. Stdout, stderr and JVM crashes bypass it`,
    );
  },
};

function fileNames({ target, version }: Draft): string[] {
  if (target !== 'yarn') return ['logback-console.xml'];
  return ['logback.xml', supports(version, 'log4j2') ? 'logback-session.xml' : 'logback-yarn.xml'];
}

/** The environment variable in which both roles find the secret. */
function variableFor(draft: Draft, secret: SecretValue): string {
  if (draft.target !== 'yarn' && 'env' in secret) return secret.env;
  for (const role of ROLES) {
    if (draft.target !== 'yarn' && 'secret' in secret) draft.env[role][VARIABLE] = secret;
    else deferSecret(draft, CONTAINER_ENV_PREFIX[role] + VARIABLE, secret, 'logging.sink.authorization');
  }
  return VARIABLE;
}
