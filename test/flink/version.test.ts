import { parseVersion } from '../../src/flink/version';

test.each([
  ['1.20', '1.20.5', '1.20.5'],
  ['1.10.0', '1.10.0', '1.10.0'],
  ['1.20.9', '1.20.9', '1.20.5'],
  ['2.4', '2.4.0', '2.3.0'],
  ['3.0.1', '3.0.1', '2.3.0'],
])('%s runs as %s and is planned as %s', (text, release, plannedAs) => {
  expect(parseVersion(text)).toMatchObject({ release, plannedAs });
});

test.each([
  ['1.6.4', /too old.*Hadoop 3\.1/],
  ['1.2', /too old/],
  ['1.21', /no Flink 1\.21.*1\.20\.5/],
  ['latest', /not a Flink version/],
  ['1.20.x', /not a Flink version/],
  [1.2, /not a Flink version/],
])('%s is refused', (text, message) => {
  expect(() => parseVersion(text)).toThrow(message);
});
