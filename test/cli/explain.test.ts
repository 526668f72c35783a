import { RULES } from '../../src/checks/rules';
import { formatRuleExplanation } from '../../src/report/explanation';
import { plainStyle } from '../../src/report/style';
import { flinkplan } from '../support/cli';

const explain = (...args) => flinkplan(['explain', ...args]);

test('a rule comes with a bad and a good example', () => {
  expect(explain('heap-too-small').stdout).toMatch(/Bad:\n.*memory: '1024m'[^]*Good:\n.*memory: '1728m'/);
  for (const rule of RULES) expect(formatRuleExplanation(rule, plainStyle)).not.toMatch(/undefined|\[Object|\[Array/);
});

test('a key comes with its type, default and history', () => {
  const { stdout } = explain('taskmanager.memory.network.max', '--flink-version', '1.9');
  expect(stdout).toContain('On Flink 1.9.3: not there yet; write taskmanager.network.memory.max');
  expect(stdout).toMatch(/1\.10 to 1\.16 +memory; default 1 gb/);
  expect(explain('state.backend').stdout).toMatch(/1\.17 to 2\.3 +read when state\.backend\.type is not set/);
});

test('a slip gets a suggestion', () => {
  expect(explain('heartbeat.timout')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean heartbeat.timeout?'),
  });
});

test('a part of a key gets the keys that the version reads first', () => {
  expect(explain('taskmanager.memory').stderr).toMatch(/mean (?!.*preallocate).*process.size.* more\?/);
});
