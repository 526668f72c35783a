import { listOptionRevisions, findOption } from '../../src/flink/catalogue';
import { Key } from '../../src/flink/keys';
import { MemoryKey } from '../../src/flink/memory-keys';
import { findCurrentNameOfRenamedKey, keyNameInVersion, findSuccessorOfRemovedKey } from '../../src/flink/key-renames';
import { parseSize } from '../../src/flink/units';
import { parseVersion as v } from '../../src/flink/version';

const leavesOf = (tree) => Object.values(tree).flatMap((each) => (typeof each === 'string' ? [each] : leavesOf(each)));

test('every key that our code names is in the catalogue, by its newest name', () => {
  const keys = leavesOf({ Key, MemoryKey });
  expect(keys.filter((key) => listOptionRevisions(key).length === 0)).toEqual([]);
  expect(keys.filter((key) => !findOption(v('2.3'), key) && findSuccessorOfRemovedKey(v('2.3'), key))).toEqual([]);
});

test.each([
  ['state.backend.type', '1.16', 'state.backend'],
  ['state.backend.type', '1.17', 'state.backend.type'],
  ['execution.checkpointing.dir', '1.19', 'state.checkpoints.dir'],
  ['pekko.ask.timeout', '1.17', 'akka.ask.timeout'],
  ['taskmanager.memory.network.max', '1.9', 'taskmanager.network.memory.max'],
  ['kubernetes.container.image.ref', '1.14', 'kubernetes.container.image'],
  ['kubernetes.pod-template-file.jobmanager', '1.12', undefined],
  ['yarn.ship-files', '1.11', 'yarn.ship-directories'],
])('%s on %s is %s', (key, version, name) => {
  expect(keyNameInVersion(v(version), key)).toBe(name);
});

test('a general option that a specific one falls back to is no older name', () => {
  expect(findCurrentNameOfRenamedKey(v('1.20'), 'rest.port')).toBeUndefined();
  expect(findCurrentNameOfRenamedKey(v('1.20'), 'kubernetes.service-account')).toBeUndefined();
  expect(findCurrentNameOfRenamedKey(v('2.3'), 'state.backend')).toBe('state.backend.type');
});

test.each([
  ['taskmanager.memory.jvm-metaspace.size', '1.10.0', '96m'],
  ['taskmanager.memory.jvm-metaspace.size', '1.10.1', '256m'],
  ['taskmanager.memory.network.max', '1.16', '1024m'],
])('the default of %s in %s is %s', (key, version, size) => {
  expect(parseSize(findOption(v(version), key).default)).toBe(parseSize(size));
});
