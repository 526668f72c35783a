// Settings that a script, or a file of commands, gives Flink in other ways than by a plain call.
import { check, faultsIn } from '../support/check';

const TYPO = 'heartbeat.timout';
const CONF = '/opt/flink/conf/flink-conf.yaml';

test.each([
  ['JSON in a request', 'a.sh', `true\ncurl -d '{"properties": {"parallelism.default": "1",\n"${TYPO}": "1"}}' a\n`],
  ['values in a here-document', 'a.sh', `cat > v.yaml <<EOF\nconf:\n  parallelism.default: 1\n  ${TYPO}: 1\nEOF\n`],
  [
    'a Compose file in a here-document',
    'a.sh',
    `cat > c.yml <<EOF\nservices:\n  a:\n    image: flink\n    command: taskmanager -D${TYPO}=1\nEOF\n`,
  ],
  ['a script in a here-document', 'a.sh', `ssh a <<EOF\ncd /\nflink run -D${TYPO}=1 a.jar\nEOF\n`],
  ['SQL inside bash -c', 'a.sh', `docker exec a bash -c "\nsql-client.sh <<EOF\nSET '${TYPO}' = '1';\nEOF\n"\n`],
  ['a write inside bash -c', 'a.sh', `true\nsudo bash -c 'echo "${TYPO}: 1" >> ${CONF}'\n`],
  ["the options of Flink CDC's script", 'a.sh', `bin/flink-cdc.sh -Dparallelism.default=1 \\\n -D${TYPO}=1 a.yaml\n`],
  [
    'an array of options',
    'a.sh',
    `# flink\nall=(rest.port 1)\nall+=("${TYPO}" "1")\nset_config_options "\${all[@]}"\n`,
  ],
  ['sed that appends', 'a.sh', `true\nsed -i '/^rest/a ${TYPO}: 1' ${CONF}\n`],
  ['sed that keeps the key', 'a.sh', `true\nsed -i 's|^\\(${TYPO}:\\s*\\).*|\\11|' ${CONF}\n`],
  ['sed from a template', 'a.sh', `true\nsed 's/^a.*/${TYPO}: 1/' template > ${CONF}\n`],
  ['PowerShell', 'a.ps1', `$out = docker exec a flink run \`\r\n  "-D${TYPO}=1" C:\\jobs\\a.jar\r\n`],
  ['a batch file', 'a.bat', `@echo off\r\ncall %FLINK_HOME%\\bin\\flink.bat run ^\r\n  -D${TYPO}=1 %~dp0a.jar\r\n`],
  ['start in a batch file', 'a.bat', `start /B /D %BIN% flink run -D${TYPO}=1 a.jar\r\n`],
  ['another action of the client', 'a.sh', `flink stop -D${TYPO}=1 "$JOB"\n`],
  ['a unit of systemd', 'a.service', `[Service]\nExecStart=-/opt/flink/bin/flink run -D${TYPO}=1 a.jar\n`],
  ['a justfile', 'justfile', `run jar:\n    @flink run -D${TYPO}=1 {{jar}}\n`],
  ['docker run', 'a.sh', `docker run -d --name a -p 1:1 \\\n  -e FLINK_PROPERTIES="${TYPO}: 1" flink taskmanager\n`],
  [
    'docker run with a variable',
    'a.sh',
    `FLINK_PROPERTIES="rest.port: 1\n${TYPO}: 1"\ndocker run --env FLINK_PROPERTIES="\${FLINK_PROPERTIES}" flink jobmanager\n`,
  ],
  [
    'docker run in a Makefile',
    'Makefile',
    `up:\n\tdocker run $(OPTIONS) $(IMAGE) taskmanager -Dtaskmanager.host=a -D${TYPO}=1\n`,
  ],
])('%s', async (_, name, text) => {
  const line = text.split('\n').findIndex((each) => each.includes(TYPO)) + 1;
  const { findings } = await check({ [name]: text }, '1.18');
  expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([
    expect.objectContaining({ rule: 'unknown-key', severity: 'error', line }),
  ]);
  expect(findings.find(({ key }) => key === TYPO).alsoAt).toBeUndefined();
});

test.each([
  ['1.20', 'warning'],
  ['2.0', 'error'],
])('a key that hides another in a call for %s is a %s', async (version, severity) => {
  const call = 'yarn-session.sh -Dstate.backend=rocksdb -Dstate.backend.incremental=true\n';
  expect(await faultsIn({ 'a.sh': call }, version)).toContain(`1 ${severity} key-hides-others`);
});

test('docker run has the version and the default sizes of its image, and its mounted conf file', async () => {
  const run = (options) => `docker run --rm ${options} flink:1.17.1 taskmanager\n`;
  const tooMuch = '--env=FLINK_PROPERTIES="taskmanager.memory.task.heap.size: 4g\ntaskmanager.memory.managed.size: 1g"';
  expect(await faultsIn({ 'a.sh': run(tooMuch) })).toEqual([expect.stringContaining('error memory-does-not-fit')]);

  const { plans } = await check({
    'a.sh': run('--mount type=bind,src="$PWD"/conf,target=/opt/flink/conf'),
    'conf/flink-conf.yaml': 'taskmanager.memory.process.size: 3g\n',
  });
  expect(plans).toMatchObject([
    { version: { release: '1.17.1' }, config: { 'taskmanager.memory.process.size': '3g' } },
  ]);
});

test.each([
  ['help that looks like YAML', 'a.sh', `cat <<EOF\nflink:\n  parallelism.default: 1\n  ${TYPO}: 1\nEOF\n`],
  ['a printed command', 'a.sh', `echo docker run flink taskmanager -D${TYPO}=1\n`],
  ['a printed call', 'a.ps1', `Write-Host "flink run -D${TYPO}=1 a.jar"\n`],
  ["another program's options", 'a.sh', `# flink\nkafka.sh -Dlog.dir=/a -D${TYPO}=1\n`],
  ['another image', 'a.sh', 'docker run --name flink-db postgres:16 postgres\n'],
])('%s makes no plan', async (_, name, text) => {
  expect(await check({ [name]: text })).toMatchObject({ plans: [], failures: [] });
});
