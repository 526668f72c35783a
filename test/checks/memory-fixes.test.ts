import fc from 'fast-check';
import { ROLES } from '../../src/flink/memory-keys';
import { memoryQuestions } from '../../tools/memory/random-config';
import { findingOf, findingsOf } from '../support/synth';

const applied = (config, fix) =>
  Object.fromEntries(Object.entries({ ...config, ...fix }).filter(([, value]) => value !== null));

test('768m on 1.20 needs at least 982m, and the fix leaves a usable heap', () => {
  const at = (memory) => findingOf('memory-does-not-fit', 'FlinkStandalone', { taskManager: { memory } });
  expect(at('768m')).toMatchObject({
    severity: 'error',
    prop: 'taskManager.memory',
    help: 'taskManager.memory must be at least 982m; set it to 1728m to leave a usable heap',
    fix: { 'taskmanager.memory.process.size': '1728m' },
  });
  expect([at('981m')?.severity, at('982m')]).toEqual(['error', undefined]);
});

test('a process can be too large', () => {
  const { message, help } = findingOf('memory-does-not-fit', 'FlinkYarn', {
    taskManager: { memory: { process: '8g', flink: '2g' } },
  });
  expect(message).toContain('above its maximum of 1024 MiB');
  expect(help).toContain('taskManager.memory.process must be at most 3328m');
});

test('a pool that is too large is named beside the total', () => {
  const { help } = findingOf('memory-does-not-fit', 'FlinkYarn', {
    taskManager: { memory: { process: '4g', managed: '3g' } },
  });
  expect(help).toMatch(/process must be at least \d+m.*lower taskManager\.memory\.managed to at most 2831m/);
});

test('1024m starts, with a warning of what is left', () => {
  expect(findingsOf('FlinkStandalone', { taskManager: { memory: '1024m' } })).toMatchObject([
    { rule: 'heap-too-small', severity: 'warning', message: expect.stringContaining('25.6 MiB of task heap') },
  ]);
});

test('applying a fix always clears its finding, and breaks nothing else', () => {
  const questions = fc
    .tuple(
      fc.constantFrom('1.7', '1.9', '1.10', '1.11.0', '1.14', '1.20', '2.3'),
      fc.constantFrom(...ROLES),
      fc.boolean(),
    )
    .chain((kind) => memoryQuestions(...kind));
  let fixes = 0;
  fc.assert(
    fc.property(questions, ({ flinkVersion, containerized, config }) => {
      const check = (given) =>
        findingsOf(containerized ? 'FlinkYarn' : 'FlinkStandalone', { flinkVersion, config: given });
      for (const { rule, fix, message } of check(config).filter((finding) =>
        /^(memory-does-not-fit|(heap|metaspace)-too-small)$/.test(finding.rule),
      )) {
        if (rule === 'memory-does-not-fit') expect(fix).toBeDefined();
        if (!fix) continue;
        fixes++;
        // A cutoff can be too much for both roles, and each has a finding of its own.
        const [role] = /(Job|Task)Manager/.exec(message);
        const after = check(applied(config, fix))
          .filter((finding) => finding.message.includes(role))
          .map((finding) => finding.rule);
        expect(after.filter((id) => id === rule || id === 'memory-does-not-fit')).toEqual([]);
      }
    }),
    { seed: 3, numRuns: 500 },
  );
  expect(fixes).toBeGreaterThan(100);
});
