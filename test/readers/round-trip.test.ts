import { Chart } from 'cdk8s';
import fc from 'fast-check';
import { FlinkOperatorDeployment, FlinkStandalone } from '../../src';
import { ARBITRARY_PROPS } from '../support/arbitrary-props';
import { roundTrip } from '../support/round-trip';
import { add, findingsOf } from '../support/synth';

test.each(Object.keys(ARBITRARY_PROPS))('reading the output of %s gives the deployment that made it', async (type) => {
  const property = fc.asyncProperty(
    ARBITRARY_PROPS[type],
    fc.constantFrom('streaming', null),
    async (props, namespace) => {
      const errors = findingsOf(type, props).filter(({ severity }) => severity === 'error');
      expect(errors.filter(({ rule }) => rule === 'invalid-prop')).toEqual([]);
      fc.pre(errors.length === 0);
      const { built, read, failures } = await roundTrip((app) => add(app, type, 'orders', props, namespace));
      expect(failures).toEqual([]);
      expect(read).toEqual(built);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.ROUND_TRIPS ?? 60) });
});

test('each deployment in one manifest file keeps its own version of Flink', async () => {
  const { built, read } = await roundTrip((app) => {
    const chart = new Chart(app, 'all', { namespace: 'streaming' });
    new FlinkOperatorDeployment(chart, 'fraud', { flinkVersion: '1.18' });
    new FlinkStandalone(chart, 'orders', { flinkVersion: '1.14', image: 'example.com/orders:1' });
    new FlinkStandalone(chart, 'search', { flinkVersion: '2.0', image: 'example.com/search:1' });
  });
  expect(read.map(({ version }) => version.minor)).toEqual(['1.18', '1.14', '2.0']);
  expect(read).toEqual(built);
});
