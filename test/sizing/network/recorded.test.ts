import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { networkBuffers } from '../../../src/sizing';

// What each TaskManager of a real cluster reserved, and the limits of its pools. `npm run record:network` writes them.
const cases = readFileSync(join(__dirname, '../../recorded/network.jsonl'), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line, index) => ({ line: index + 1, ...JSON.parse(line) }));

/** The figures for 1.11 allow for buffers that remote channels give back before they can be counted. */
const isExact = ({ job, layout }) =>
  layout === 'one TaskManager' || (layout === 'all slots alike' && !job.flinkVersion.startsWith('1.11.'));

test('at least 100 real jobs are recorded', () => {
  expect(cases.length).toBeGreaterThanOrEqual(100);
});

test.each(cases.filter(isExact))('line $line: equals Flink $job.flinkVersion, $layout', ({ job, reserved, full }) => {
  const { required, recommended, unavoidable } = networkBuffers(job);
  expect({ required, recommended }).toEqual({ required: Math.max(...reserved), recommended: Math.max(...full) });
  expect(unavoidable).toBeLessThanOrEqual(Math.max(...reserved));
});

test.each(cases.filter((each) => !isExact(each)))(
  'line $line: encloses the placement that Flink $job.flinkVersion chose',
  ({ job, reserved, full }) => {
    const { required, recommended, unavoidable } = networkBuffers(job);
    expect(unavoidable).toBeLessThanOrEqual(Math.max(...reserved));
    expect(required).toBeGreaterThanOrEqual(Math.max(...reserved));
    expect(recommended).toBeGreaterThanOrEqual(Math.max(...full));
  },
);
