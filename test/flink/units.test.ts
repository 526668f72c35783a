import fc from 'fast-check';
import {
  formatDuration,
  formatSizeForConf,
  GIB,
  formatSizeForMessage,
  MIB,
  parseDuration,
  parseLooseSize,
  parseSize,
} from '../../src/flink/units';

test.each(['2G', '2 gb', '2048 Mb', '2 gibibytes', '2147483648'])('Flink reads %s as 2 GiB', (text) => {
  expect(parseSize(text)).toBe(2 * GIB);
});

test.each(['1.5g', '2Gi', '2gib', '2048MiB', '', 'g', '-1m', '99999999999t'])('Flink does not read "%s"', (text) => {
  expect(parseSize(text)).toBeUndefined();
});

test.each([
  ['4g', 4096],
  ['4Gi', 4096],
  ['1.5g', 1536],
  ['512 MiB', 512],
  ['1.7G', 1741],
])('a prop of %s is %i MiB', (text, mebibytes) => {
  expect(parseLooseSize(text)).toBe(mebibytes * MIB);
});

test('a prop needs a unit', () => {
  expect(parseLooseSize('4096')).toBeUndefined();
});

test('what is written is read back unchanged', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2 ** 44 }), fc.constantFrom(1, 1024, 1000, 60_000), (count, unit) => {
      const value = Math.floor(count / unit) * unit;
      expect([parseSize(formatSizeForConf(value)), parseDuration(formatDuration(value))]).toEqual([value, value]);
    }),
    { seed: 1 },
  );
});

test('sizes for people have one decimal at most', () => {
  expect([26843542, 2 * GIB, 32768, 0, 12].map(formatSizeForMessage)).toEqual([
    '25.6 MiB',
    '2048 MiB',
    '32 KiB',
    '0 MiB',
    '12 bytes',
  ]);
});
