import { XMLValidator } from 'fast-xml-parser';
import { diffLines } from 'diff';
import { synth } from '../support/synth';

const planOf = (props, type = 'FlinkYarn') => synth(type, props).files['orders/PLAN.md'];
const PROPS = { taskManager: { memory: '8g', slots: 4 }, job: { jar: '/j.jar', parallelism: 24 } };

test('it adds up the containers that YARN grants', () => {
  expect(planOf(PROPS)).toContain('| **In all** | **7** | **25** | **51200 MiB** |');
});

test('it tells where each setting comes from', () => {
  const plan = planOf({
    ...PROPS,
    config: { 'heartbeat.timeout': '1 min' },
    secretConfig: { 's3.secret-key': { env: 'S3_KEY' } },
  });
  expect(plan).toContain('| `taskmanager.memory.process.size` | `8192m` | `taskManager.memory` |');
  expect(plan).toContain('| `heartbeat.timeout` | `1 min` | `config` |');
  expect(plan).toContain('| `jobmanager.memory.process.size` | `1600m` | flinkplan |');
  expect(plan).toContain('from the variable S3\\_KEY');
});

test('it shows suppressed findings with their reasons, and no secret even then', () => {
  const plan = planOf({
    config: { 's3.secret-key': 'hunter2' },
    suppress: [{ rule: 'secret-in-plain-text', reason: 'a public bucket' }],
  });
  expect(plan).toMatch(/\*\*suppressed\*\* error `secret-in-plain-text`.*\n {2}- Reason: a public bucket/);
  expect(plan).not.toContain('hunter2');
});

test('a small change of props is a small diff', () => {
  const changes = diffLines(planOf({ ...PROPS, queue: 'etl' }), planOf({ ...PROPS, queue: 'a-much-longer-name' }));
  expect(changes.filter(({ added }) => added).reduce((lines, { count }) => lines + count, 0)).toBe(2);
});

test("users' text stays text", () => {
  const plan = planOf({ name: '<img src=x> *a* [b](c)', config: { 'pipeline.name': 'a|b`c\n# d' } });
  expect(plan).toContain('# \\<img src=x> \\*a\\* \\[b\\](c)\n');
  expect(plan).toContain('| `` a\\|b`c # d `` |');
});

test('the picture is well-formed, and has each pool', () => {
  const picture = synth('FlinkYarn', PROPS).files['orders/memory.svg'];
  expect(XMLValidator.validate(picture)).toBe(true);
  expect(picture).toMatch(
    /TaskManager, 8192 MiB[^]*task heap[^]*JobManager, 2048 MiB[^]*rounding by YARN <tspan class="size">448 MiB/,
  );
});
