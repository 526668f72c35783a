import { App, Chart } from 'cdk8s';
import fc from 'fast-check';
import { parse } from 'yaml';
import { ShardedPrometheus } from '../../../src';
import { buildShardConfigs } from '../../../src/targets/prometheus/shard-configs';

const BY_TARGET = { sharding: { type: 'target', shards: 3 } };

import { capturingStderr } from '../../support/synth';

function objectsOf(props, { id = 'metrics', namespace = 'monitoring' } = {}) {
  const chart = new Chart(new App(), 'chart', { namespace: namespace || undefined });
  new ShardedPrometheus(chart, id, props);
  return chart.toJson();
}

test('each shard has labels of its own, and Thanos Query knows each', () => {
  const objects = objectsOf(BY_TARGET);
  const configs = Object.values(objects.find(({ kind }) => kind === 'ConfigMap').data).map((text) => parse(text));
  expect(configs.map(({ global }) => global.external_labels.prometheus_shard)).toEqual(['0', '1', '2']);
  expect(objects.filter(({ kind }) => kind === 'StatefulSet')).toHaveLength(3);
  expect(objects.find(({ kind }) => kind === 'Deployment').spec.template.spec.containers[0].args).toEqual([
    'query',
    ...[0, 1, 2].map((shard) => `--endpoint-strict=metrics-${shard}-0.metrics-shards:10901`),
  ]);
});

test('it may see pods in the namespaces that it scrapes, and nothing else', () => {
  const roles = objectsOf({ ...BY_TARGET, namespaces: ['a', 'b'] }).filter(({ kind }) => kind.endsWith('Role'));
  expect(roles.map(({ kind, metadata, rules }) => [kind, metadata.namespace, rules[0].resources])).toEqual([
    ['Role', 'a', ['pods']],
    ['Role', 'b', ['pods']],
  ]);
});

test('whatever the scopes, exactly one shard keeps a name, by a stand-in for relabeling', () => {
  const path = (...words) => fc.array(fc.constantFrom('job', 'task', 'Status', ...words), { maxLength: 3 });
  const scopes = fc.uniqueArray(
    path('*').map((words) => ['taskmanager', ...words].join('.')),
    { minLength: 1 },
  );
  const holds = fc.property(scopes, path(), (chosen, words) => {
    const name = ['flink_taskmanager', ...words, 'count'].join('_');
    const keeps = ({ scrape_configs: [job] }) =>
      job.metric_relabel_configs.every(
        ({ action, regex }) => new RegExp(`^${regex}$`).test(name) === (action === 'keep'),
      );
    expect(buildShardConfigs('m', { sharding: { type: 'scope', scopes: chosen } }).filter(keeps)).toHaveLength(1);
  });
  fc.assert(holds, { seed: 7 });
});

test.each([
  [{}, {}, /sharding is missing/],
  [{ sharding: { type: 'target', shards: 0 } }, {}, /sharding.shards must be a whole number from 1/],
  [{ sharding: { type: 'scope', scopes: ['jobmanager', 'jobmanager'] } }, {}, /a scope twice/],
  [{ ...BY_TARGET, namespaces: [] }, {}, /nothing to scrape/],
  [{ ...BY_TARGET, targets: ['node1'] }, {}, /a host with a port/],
  [{ ...BY_TARGET, namespaces: ['a'] }, { namespace: '' }, /give the chart a namespace/],
  [BY_TARGET, { id: '1st' }, /start with a letter/],
])('%j with %j is refused', (props, place, message) => {
  capturingStderr(() => expect(() => objectsOf(props, place)).toThrow(message));
});
