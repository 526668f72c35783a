/**
 * A stand-in for fluentd's multiline parser, on the expressions of a generated file: a record runs from one first line
 * to the next, and `.` matches line breaks.
 */
export function recordsOf(config, tag, text) {
  const source = config.split('<source>').find((part) => part.includes(`tag ${tag}\n`));
  const expression = (name) => source.match(new RegExp(`^ *${name} /(.*)/$`, 'm'))[1];
  const [firstLine, format] = [new RegExp(expression('format_firstline')), new RegExp(expression('format1'), 's')];
  const records = [];
  for (const line of text.trimEnd().split('\n')) {
    if (firstLine.test(line) || records.length === 0) records.push(line);
    else records.push(`${records.pop()}\n${line}`);
  }
  return records.map((record) => ({ ...(format.exec(record)?.groups ?? { unmatched: record }) }));
}
