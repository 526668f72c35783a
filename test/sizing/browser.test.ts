import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/cli';

test('flinkplan/sizing bundles for a browser, and runs without Node', () => {
  const contents = `import { taskManagerMemory } from 'flinkplan/sizing';
    globalThis.managed = taskManagerMemory({ flinkVersion: '1.20', config: { 'taskmanager.memory.flink.size': '1280m' } }).pools.managed;`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const page = {};
  runInNewContext(outputFiles[0].text, page);
  expect(page.managed).toBe(536870920);
});
