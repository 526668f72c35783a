import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { flinkHome } from '../testbed/flink-distribution';
import { compileJar } from '../testbed/java';
import { run } from '../testbed/run';

export interface ConfSample {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** What Flink's own loader makes of each file, or `null` where it refuses. */
export function loadWithFlink(
  release: string,
  samples: readonly ConfSample[],
): Promise<(Record<string, string> | null)[]> {
  return ask(release, (scratch) => [
    'load',
    ...samples.map(({ name, content }, index) => {
      mkdirSync(join(scratch, String(index)));
      writeFileSync(join(scratch, String(index), name), content);
      return join(scratch, String(index));
    }),
  ]);
}

/** Bytes or milliseconds as Flink parses each text, or `null` where it refuses. */
export function parseWithFlink(
  release: string,
  type: 'size' | 'duration',
  texts: readonly string[],
): Promise<(number | null)[]> {
  return ask(release, (scratch) => {
    writeFileSync(join(scratch, 'values'), texts.map((text) => `${text}\n`).join(''));
    return [type, join(scratch, 'values')];
  });
}

async function ask<Answer>(release: string, prepare: (scratch: string) => string[]): Promise<Answer[]> {
  const libraries = `${await flinkHome(release)}/lib/*`;
  const probe = await compileJar([join(__dirname, 'LoadConf.java')], libraries);
  const scratch = mkdtempSync(join(tmpdir(), 'flinkplan-'));
  try {
    // The old loader reads in the platform's charset; the official image's is UTF-8.
    const java = ['java', '-Dfile.encoding=UTF-8', '-cp', `${probe}:${libraries}`, 'LoadConf'] as const;
    const output = await run([...java, ...prepare(scratch)]);
    return (output.match(/(?<=^ANSWER ).*/gm) ?? []).map((line) => JSON.parse(line) as Answer);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
