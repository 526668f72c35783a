// Settings that a script, or a file of commands, gives Flink in other ways than by a plain call.
import { check, faultsIn, folderWith } from '../support/check';
import { flinkplan } from '../support/cli';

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
  ["a call behind a script's own function", 'a.sh', `true\nrun_in_container a "cd / && flink run -D${TYPO}=1 a.jar"\n`],
  ['a call behind a variable', 'Makefile', `a:\n\t$(COMPOSE) exec a flink run -D${TYPO}=1 a.jar\n`],
  ['a call in an option', 'a.sh', `gcloud compute ssh a --command="\nflink run -D${TYPO}=1 a.jar\n"\n`],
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

test('help that looks like YAML gives no error', async () => {
  const text = `cat <<EOF\nflink:\n  parallelism.default: 1\n  ${TYPO}: 1\nEOF\n`;
  expect(await faultsIn({ 'a.sh': text }, '1.18')).toEqual(['4 warning unknown-key']);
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
  ['a printed command', 'a.sh', `echo docker run flink taskmanager -D${TYPO}=1\n`],
  ['a logged call', 'a.sh', 'log_info "flink run a.jar has failed"\n'],
  ['a printed call', 'a.ps1', `Write-Host "flink run -D${TYPO}=1 a.jar"\n`],
  ["another program's options", 'a.sh', `# flink\nkafka.sh -Dlog.dir=/a -D${TYPO}=1\n`],
  ['another image', 'a.sh', 'docker run --name flink-db postgres:16 postgres\n'],
])('%s makes no plan', async (_, name, text) => {
  expect(await check({ [name]: text })).toMatchObject({ plans: [], failures: [] });
});

const SLOTS = 'taskmanager.numberOfTaskSlots';
const SIZE = 'taskmanager.memory.process.size';
const sessionJob = (lines) =>
  `apiVersion: flink.apache.org/v1beta1\nkind: FlinkSessionJob\nspec:\n  deploymentName: a\n  job: {}\n${lines}`;

test.each([
  ['sed that comments a key out', 'a.sh', `sed -i 's/^${TYPO}:.*/#&/' ${CONF}\n`],
  ['sed on the start of a value', 'a.sh', `sed -i 's/${SIZE}: 1728/${SIZE}: 4096/' ${CONF}\n`],
  ['a line in two writes', 'a.sh', `echo -n "${SIZE}: 4" >> ${CONF}\necho g >> ${CONF}\n`],
  ['a client that names its JobManager', 'a.sh', 'docker run flink flink run -m jobmanager -Drest.port=1 a.jar\n'],
  ['an escaped variable', 'a.sh', `cat <<EOF\n${sessionJob(`  flinkConfiguration:\n    ${SLOTS}: \\$SLOTS\n`)}EOF\n`],
  [
    'a word that sed replaces',
    'a.sh',
    `cat <<EOF | sed "s/SLOTS/$1/"\n${sessionJob(`  flinkConfiguration:\n    ${SLOTS}: SLOTS\n`)}EOF\n`,
  ],
  ["systemd's instance", 'a.service', 'ExecStart=/opt/flink/bin/flink run -p %i a.jar\n'],
  ["a batch file's variables", 'a.bat', 'flink run -p %%p a.jar\nflink run -p %P:~0,1% a.jar\n'],
  ["PowerShell's comment", 'a.ps1', '<#\nflink run -p N a.jar\n#>\n'],
])('%s is no fault', async (_, name, text) => {
  expect(await faultsIn({ [name]: text }, '1.18')).toEqual([]);
});

test('a here-document is read past a line with a variable, and named if it is not YAML', async () => {
  const script = (line) =>
    `flink run a.jar\ncat <<EOF\n${sessionJob(`${line}\n  flinkConfiguration:\n    ${TYPO}: a\n`)}EOF\n`;
  expect(await faultsIn({ 'a.sh': script('  $MORE') }, '1.18')).toEqual(['10 error unknown-key']);
  expect((await check({ 'a.sh': script('  [') })).unchecked).toMatchObject([
    { reason: expect.stringContaining('line 3') },
  ]);
});

test('no password of a command is shown, nor the line after a text with escaped line breaks', () => {
  const cwd = folderWith({
    'a.sh': `docker run -e FLINK_PROPERTIES=$'rest.port: 1\\n${TYPO}: 1' flink:1.18 taskmanager\nNOTREAL\n`,
    'b.sh': `curl -u admin:NOTREAL -d '{"${SLOTS}": "two"}' a\n`,
    'c.sh': `docker login -u a -p NOTREAL && flink run -p many a.jar\n`,
  });
  const { stdout } = flinkplan(['check', '.'], { cwd });
  expect(stdout).toContain('3 errors');
  expect(stdout).not.toContain('NOTREAL');
});
