import fc from 'fast-check';
import { MemoryKey, type RangeKeys, type Role } from '../../src/flink/memory-keys';
import { keyNameInVersion } from '../../src/flink/key-renames';
import { parseVersion } from '../../src/flink/version';
import { usesCutoffModel } from '../../src/sizing/memory/split';

export interface MemoryQuestion {
  readonly flinkVersion: string;
  readonly role: Role;
  readonly containerized: boolean;
  readonly config: Readonly<Record<string, string>>;
}

/** A key, its values, and in how many of a hundred configurations it is set. */
type Choice = readonly [key: string, values: fc.Arbitrary<string>, percent: number];

const whole = (min: number, max: number): fc.Arbitrary<number> => fc.noBias(fc.integer({ min, max }));
const size = (min: number, max: number): fc.Arbitrary<string> =>
  fc.oneof(
    { weight: 5, arbitrary: whole(min, max).map((mebibytes) => `${mebibytes}m`) },
    { weight: 3, arbitrary: whole(Math.ceil(min / 64), Math.ceil(max / 64)).map((steps) => `${steps * 64}MB`) },
    { weight: 1, arbitrary: whole(min * 1024, max * 1024).map((kibibytes) => `${kibibytes}kb`) },
    { weight: 1, arbitrary: whole(min * 2 ** 20, max * 2 ** 20).map(String) },
  );
const fraction = (max: number): fc.Arbitrary<string> =>
  fc.oneof(
    { weight: 12, arbitrary: whole(1, max).map((percent) => String(percent / 100)) },
    { weight: 6, arbitrary: whole(1, max * 100).map((basisPoints) => String(basisPoints / 10_000)) },
    { weight: 1, arbitrary: fc.constantFrom('0', '1', '1.2') },
  );
const range = (keys: RangeKeys): Choice[] => [
  [keys.fraction, fraction(40), 30],
  [keys.min, size(16, 600), 20],
  [keys.max, size(200, 4000), 25],
];

const { jobManager, taskManager, cutoff } = MemoryKey;
const shared = (role: Role): Choice[] => [
  [MemoryKey[role].process, size(400, 12_000), 65],
  [MemoryKey[role].flink, size(200, 8000), 20],
  [MemoryKey[role].heapSize, size(300, 8000), 12],
  [MemoryKey[role].heapMb, whole(300, 8000).map(String), 6],
  [MemoryKey[role].jvmMetaspace, size(32, 700), 20],
  ...range(MemoryKey[role].jvmOverhead),
];
const cutoffShared = (role: Role): Choice[] => [
  [
    MemoryKey[role].heapSize,
    fc.oneof({ weight: 20, arbitrary: size(300, 30_000) }, { weight: 1, arbitrary: fc.constant('2 gb') }),
    85,
  ],
  [MemoryKey[role].heapMb, whole(300, 8000).map(String), 15],
  [cutoff.ratio, fraction(60), 50],
  [cutoff.min, whole(100, 2000).map(String), 40],
];
const network: Choice[] = [
  ...range(taskManager.network),
  [taskManager.numberOfBuffers, whole(512, 30_000).map(String), 12],
];

const PROCESS_MODEL: Record<Role, Choice[]> = {
  jobManager: [
    ...shared('jobManager'),
    [jobManager.heap, size(64, 4000), 25],
    [jobManager.offHeap, size(0, 1000), 30],
    [jobManager.directMemoryLimit, fc.constantFrom('true', 'false'), 30],
  ],
  taskManager: [
    ...shared('taskManager'),
    ...network,
    [taskManager.segmentSize, fc.constantFrom('4kb', '16 kb', '64kb', '1mb', '48kb'), 12],
    [taskManager.frameworkHeap, size(32, 400), 15],
    [taskManager.frameworkOffHeap, size(32, 400), 15],
    [taskManager.taskHeap, size(64, 4000), 30],
    [taskManager.taskOffHeap, size(0, 600), 20],
    [taskManager.managed, size(0, 3000), 35],
    [taskManager.managedFraction, fraction(80), 35],
  ],
};
const CUTOFF_MODEL: Record<Role, Choice[]> = {
  jobManager: cutoffShared('jobManager'),
  taskManager: [
    ...cutoffShared('taskManager'),
    ...network,
    [taskManager.segmentSize, fc.constantFrom('4kb', '16kb', '64kb', '1mb'), 12],
    [cutoff.managedOffHeap, fc.constantFrom('true', 'true', 'false'), 60],
    [cutoff.managedFraction, fraction(90), 40],
    [taskManager.managed, whole(1, 4000).map((mebibytes) => `${mebibytes}m`), 25],
  ],
};

/** Memory settings in every mix, of which Flink refuses a good part. */
export function memoryQuestions(
  flinkVersion: string,
  role: Role,
  containerized: boolean,
): fc.Arbitrary<MemoryQuestion> {
  const version = parseVersion(flinkVersion);
  const choices = (usesCutoffModel(version, role) ? CUTOFF_MODEL : PROCESS_MODEL)[role];
  const entries = choices.map(([key, values, percent]) =>
    fc
      .tuple(whole(1, 100), values)
      .map(([roll, value]) => (roll <= percent ? [[keyNameInVersion(version, key) ?? key, value] as const] : [])),
  );
  return fc
    .tuple(...entries)
    .map((chosen) => ({ flinkVersion, role, containerized, config: Object.fromEntries(chosen.flat()) }));
}
