import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { mavenRepository } from '../../tools/testbed/monitoring/maven-repository';
import { startOpenSearch, URLS } from '../../tools/testbed/monitoring/servers';
import { flinkVersions } from '../../tools/testbed/versions';
import { waitFor } from '../../tools/testbed/wait';
import { YarnCluster } from '../../tools/testbed/yarn';
import { LEVELS, LOGGING_JARS, searchLogs, submitTelemetryJob } from '../support/telemetry';

const AUTHORIZATION = 'Basic Zmxpbms6c2VzYW1l';
const ODD_TEXT = `100% (a\\b) <x> & "y" 'z' $HOME a:-b 区`;
/** A stand-in for OpenSearch's security plugin: it hands on only those requests that have the header. */
const GATE = `require('http').createServer((request, response) => {
  if (request.headers.authorization !== '${AUTHORIZATION}') return response.writeHead(401).end();
  request.pipe(require('http').request('${URLS.openSearch}' + request.url, { method: request.method, headers: request.headers },
    (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers))));
}).listen(9201, '127.0.0.1')`;

let yarn;
beforeAll(async () => {
  yarn = await YarnCluster.start();
  const { sandbox } = yarn;
  const repository = await mavenRepository(sandbox.folder, LOGGING_JARS);
  sandbox.start('repository', ['python3', '-m', 'http.server', '--bind', '127.0.0.1', '-d', repository, '8099']);
  sandbox.start('gate', [process.execPath, '-e', GATE]);
  await startOpenSearch(sandbox);
});
afterAll(() => yarn?.close());

const ROLLING = { type: 'size', size: '16k', keep: 2, compress: true };
const SHARED = { loggers: LEVELS, rolling: ROLLING, mavenRepository: 'http://127.0.0.1:8099' };
const NO_PROXY = { no_proxy: '127.0.0.1', NO_PROXY: '127.0.0.1' };

/** The text of an old file, once the job's own lines have pushed out Flink's start, and so older files have gone. */
function rolledText({ logFolder }) {
  const files = () => readdirSync(logFolder).filter((name) => name.startsWith('taskmanager.log'));
  return waitFor('the log to roll three times', () => {
    if (files().sort().join(' ') !== 'taskmanager.log taskmanager.log.1.gz taskmanager.log.2.gz')
      throw new Error(`there are ${files().join(' ')}`);
    const texts = [1, 2].map((index) => gunzipSync(readFileSync(join(logFolder, `taskmanager.log.${index}.gz`))));
    return texts.every((text) => text.includes('job.plain')) && texts.join('');
  });
}

function levelsIn(text) {
  return [...new Set([...text.matchAll(/job\.(\w+)\W+(debug|info|warn) \d/g)].map(([, a, b]) => `${a} ${b}`))].sort();
}
const EXPECTED_LEVELS = ['chatty debug', 'chatty info', 'chatty warn', 'plain info', 'plain warn', 'quiet warn'];

describe.each(flinkVersions('1.10', '1.20', '2.3'))('Flink %s on YARN', (version) => {
  test("Log4j's file rolls, old ones go, levels and the pattern hold, and the web UI finds it", async () => {
    const logging = { ...SHARED, pattern: '%d{HH:mm:ss} «%p» %c: %m%n' };
    const { id, container } = await submitTelemetryJob(yarn, version, 'log4j', { logging }, NO_PROXY);
    try {
      const text = await rolledText(container('TaskManager'));
      expect(levelsIn(text)).toEqual(EXPECTED_LEVELS);
      expect(text).toMatch(/^\d\d:\d\d:\d\d «WARN» job\.quiet: warn \d+ größe$/m);
      const { restAddress } = (await yarn.applications()).find((each) => each.id === id);
      await waitFor('the log in the web UI', async () =>
        (await yarn.sandbox.get(`http://${restAddress}/jobmanager/log`)).includes('«INFO»'),
      );
    } finally {
      await yarn.kill(id);
    }
  });

  test('logback takes a line and a stack trace to OpenSearch, and keeps a rolling file', async () => {
    const name = `logback-${version.replaceAll('.', '-')}`;
    const sink = {
      type: 'elasticsearch',
      url: 'http://127.0.0.1:9201',
      authorization: { env: 'SEARCH_LOGIN' },
      fields: { odd: ODD_TEXT },
    };
    const env = { ...NO_PROXY, SEARCH_LOGIN: AUTHORIZATION };
    const run = await submitTelemetryJob(yarn, version, name, { logging: { ...SHARED, sink } }, env);
    const search = (query) => searchLogs(yarn.sandbox, URLS.openSearch, `cluster.keyword:"${name}" AND ${query}`);
    try {
      const failure = await waitFor('the stack trace', async () => (await search('message:purpose'))[0]);
      expect(failure).toMatchObject({ level: 'ERROR', logger: 'job.plain', role: 'taskmanager', odd: ODD_TEXT });
      expect(failure.message).toBe('failed on purpose');
      expect(failure.stack_trace).toMatch(/^java.lang.IllegalStateException: outer\n\tat [^]*Caused by: .*inner/);
      expect(failure._index).toMatch(/^flink-\d{4}\.\d\d\.\d\d$/);
      await waitFor("the JobManager's lines", async () => (await search('role:jobmanager')).length);
      const quiet = await waitFor('a line', async () => (await search('logger:job.quiet')).at(-1));
      expect(quiet.message).toMatch(/^warn \d+ größe$/);
      expect(await search('logger:job.quiet AND NOT level:WARN')).toEqual([]);
      expect(await search('role:client')).toEqual([]);

      const text = await rolledText(run.container('TaskManager'));
      expect(levelsIn(text)).toEqual(EXPECTED_LEVELS);
      expect(text).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3} WARN {2}job\.quiet - warn/m);

      const secret = AUTHORIZATION.slice(6);
      expect(await search(`message:*${secret.toLowerCase()}*`)).toEqual([]);
      const commands = ['JobManager', 'TaskManager'].map((role) => run.container(role).command);
      expect([run.printed, ...commands, ...Object.values(run.files)].join('')).not.toContain(secret);
    } finally {
      await yarn.kill(run.id);
    }
  });
});
