import fc from 'fast-check';
import type { Dialect } from '../../src/flink/conf-file';

const KEYS = [
  ...['rest.port', 'state.backend', 'state.backend.incremental', 'taskmanager.memory.process.size', 'pipeline.name'],
  ...['env.java.opts', 's3.secret-key', 'parallelism.default', 'pipeline.jars', 'a', 'b', 'a.b', 'my key', '键'],
];
/** Fine in both dialects, although not always read alike. */
const TAME_VALUES = [
  ...['8081', 'rocksdb', '2g', '2 gb', 'true', 'True', 'yes', '010', '1.10', '1e3', '0x1F', '0o17', '+5', '-0', '.5'],
  ...['0.0001', '12345678.9', '99999999999999999999', '0'.repeat(32), '1_000', '12:30', '2020-01-01', '.inf', '.NaN'],
  ...[
    '"x y"',
    "'x y'",
    "'it''s'",
    '"a\\tb"',
    '""',
    'pa#ss',
    'a #b',
    '"a #b"',
    '"a"#b',
    'a=b',
    'a;b',
    'a\tb',
    '中文',
    '😀',
  ],
  ...['${X}', '$X', 's3://a/b', '-Xa -Xb', '-Dk="x y"', 'C:\\flink', '[a, b]', '[1, "2", 1.10, "a,b", "s3://a"]', '[]'],
  ...[
    '{b: 1}',
    '{}',
    '!!str 5',
    '&x v',
    '|\n    one\n    two',
    '>-\n    one\n    two',
    '[a,\nb]',
    '"a\nb"',
    'a\n    b',
  ],
];
const WILD_VALUES = [
  '',
  '~',
  'null',
  'x: y',
  '*.x',
  '*x',
  '@a',
  '%a',
  '"open',
  '"a" b',
  '- a',
  '!tag x',
  'a\u0001',
  '"\\q"',
  '[a',
  '{{ x }}',
];
const WILD_LINES = [
  '---',
  '...',
  '\t',
  '  \t# note',
  'stray words',
  '- item',
  ': value',
  '1: one',
  '\u00a0',
  '  indented: 1',
  '\ufeffa: 1',
];

/** Mostly the first, sometimes one of the others. */
const mostly = <T>(weight: number, usual: fc.Arbitrary<T>, ...odd: T[]): fc.Arbitrary<T> =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: fc.constantFrom(...odd), weight: 1 });

/** `config.yaml` fails whole at the first fault, so it gets fewer of them. */
function messyText(dialect: Dialect): fc.Arbitrary<string> {
  const odds = dialect === 'config.yaml' ? 25 : 3;
  const setting = fc
    .tuple(
      mostly(odds, fc.constantFrom(': ', ':   ', ' : '), ':', '=', ' = ', ':\t', ': \t', '\uff1a'),
      mostly(odds, fc.constantFrom(...TAME_VALUES), ...WILD_VALUES),
      mostly(odds, fc.constantFrom('', '', '  ', ' # note', ' # a: b'), '\t', '\t# note', '#note'),
    )
    .map((parts) => parts.join(''));
  const shapes = [
    (key: string, rest: string): string => key + rest,
    (key: string, rest: string): string => `${key}:\n  b${rest}`,
    (key: string, rest: string): string => `# about ${key}\n\n"${key}"${rest}`,
    (key: string, rest: string): string => `${key}: # parent\n    c:\n      d${rest}\n    e: 1`,
  ];
  const entry = fc.tuple(
    fc.constantFrom(...KEYS),
    setting,
    mostly(2, fc.constant(shapes[0]), ...shapes),
    mostly(odds, fc.constant(''), ...WILD_LINES),
  );
  const entries = fc.oneof(
    fc.array(entry, { maxLength: 6 }),
    ...Array.from({ length: 3 }, () => fc.uniqueArray(entry, { maxLength: 6, selector: ([key]) => key })),
  );
  return fc
    .tuple(entries, mostly(3, fc.constant('\n'), '\r\n', '\r'), fc.boolean())
    .map(([all, lineBreak, endsInBreak]) => {
      const lines = all.flatMap(([key, rest, shape, extra]) => [shape?.(key, rest), extra].filter(Boolean));
      return `${lines.join('\n')}${endsInBreak ? '\n' : ''}`.replaceAll('\n', lineBreak);
    });
}

const GBK_FOR_CHINESE = Buffer.from([0xd6, 0xd0, 0xce, 0xc4]);
const ENCODINGS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  (text) => Buffer.concat([Buffer.from('# '), GBK_FOR_CHINESE, Buffer.from(`\n${text}`)]),
  (text) => Buffer.concat([Buffer.from(`${text}\nname: `), GBK_FOR_CHINESE]),
];

/** Conf files as people type and save them. */
export function messyConf(dialect: Dialect): fc.Arbitrary<Buffer> {
  const utf8 = (text: string): Buffer => Buffer.from(text);
  return fc.tuple(messyText(dialect), mostly(3, fc.constant(utf8), ...ENCODINGS)).map(([text, encode]) => encode(text));
}

/** Values that a writer is likely to get wrong. */
export const nastyValue: fc.Arbitrary<string> = fc.oneof(
  fc.constantFrom(...TAME_VALUES, ...WILD_VALUES, ...WILD_LINES),
  fc.string({
    unit: fc.constantFrom(
      ...Array.from(' \t\n\r#:-?,[]{}&*!|>\'"%@`\\$~=<.0129eExnya\u0085\u00a0\u2028\ufeff\u007f中😀'),
    ),
    maxLength: 8,
  }),
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.stringMatching(/^[-+]?\d{0,11}(\.\d{0,9})?( ?[a-z]{1,2})?$/),
);
