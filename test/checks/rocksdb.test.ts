import { findingOf } from '../support/synth';

test.each([
  ['1.20', { taskManager: { memory: '1728m', slots: 2 }, state: { rocksdb: { managed: false, states: 4 } } }],
  ['1.9', { taskManager: { memory: '2g', slots: 2 }, state: { rocksdb: { states: 4 } } }],
])('unmanaged on %s, four states take the published 544 MB a slot', (flinkVersion, props) => {
  const { message, fix } = findingOf('rocksdb-exceeds-container', 'FlinkYarn', { flinkVersion, ...props });
  expect(message).toMatch(
    /\(2 x 64 MiB \+ 8 MiB = 136 MiB\) x 4 states = 544 MiB a slot, x 2 = 1088 MiB .* too little/,
  );
  const config = Object.fromEntries(Object.entries(fix).filter(([, value]) => value !== null));
  expect(
    findingOf('rocksdb-exceeds-container', 'FlinkYarn', {
      flinkVersion,
      ...props,
      state: { rocksdb: { states: 4 } },
      config,
    }),
  ).toBeUndefined();
});

test('a fixed budget outside managed memory counts against the container', () => {
  const props = { taskManager: { memory: '4g', slots: 4 }, state: { rocksdb: { fixedPerSlot: '1g' } } };
  expect(findingOf('rocksdb-exceeds-container', 'FlinkNative', props).message).toContain('1024 MiB a slot = 4096 MiB');
});

test.each([1, 6, 40])('the fix for a budget that is too small for %i states clears it', (states) => {
  const props = { taskManager: { slots: 32 }, state: { rocksdb: { states } } };
  const { fix } = findingOf('rocksdb-budget-too-small', 'FlinkYarn', props);
  expect(findingOf('rocksdb-budget-too-small', 'FlinkYarn', { ...props, config: fix })).toBeUndefined();
  expect(findingOf('memory-does-not-fit', 'FlinkYarn', { ...props, config: fix })).toBeUndefined();
});
