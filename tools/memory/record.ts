// Asks each minor's own memory code about seeded random configurations, and compares our calculator with it.
//   npm run record:memory              writes the answers that `npm test` replays
//   npm run record:memory -- --check N  asks N of each kind per minor, and writes nothing
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import fc from 'fast-check';
import { ROLES } from '../../src/flink/memory-keys';
import { parseVersion } from '../../src/flink/version';
import { usesCutoffModel } from '../../src/sizing/memory/split';
import { DISTRIBUTIONS } from '../testbed/flink-distribution';
import { askFlink } from './ask-flink';
import { ourAnswer } from './our-answer';
import { memoryQuestions, type MemoryQuestion } from './random-config';

const RECORDED_PER_KIND = 10;
/** Start scripts are slow to ask. */
const MOST_BY_SCRIPT = 100;

function questionsFor(release: string, count: number, seed: number): MemoryQuestion[] {
  return ROLES.flatMap((role, index) => {
    const sample = (containerized: boolean, numRuns: number): MemoryQuestion[] =>
      fc.sample(memoryQuestions(release, role, containerized), {
        numRuns,
        seed: seed * 4 + index * 2 + Number(containerized),
      });
    if (!DISTRIBUTIONS.includes(release)) return sample(true, count);
    const standalone = usesCutoffModel(parseVersion(release), role) ? Math.min(count, MOST_BY_SCRIPT) : count;
    return [...sample(false, standalone), ...sample(true, count)];
  });
}

async function record(): Promise<void> {
  const { check } = parseArgs({ options: { check: { type: 'string' } } }).values;
  const lines: string[] = [];
  let [refused, mismatches] = [0, 0];
  for (const [index, release] of ['1.7.2', '1.8.3', ...DISTRIBUTIONS].entries()) {
    const questions = questionsFor(release, Number(check ?? RECORDED_PER_KIND), check ? 1000 + index : index);
    const answers = await askFlink(release, questions);
    for (const [position, question] of questions.entries()) {
      const answer = answers[position] ?? null;
      const ours = ourAnswer(question, answer);
      lines.push(JSON.stringify({ ...question, answer }));
      if (!answer) refused++;
      if (isDeepStrictEqual(ours, answer)) continue;
      mismatches++;
      console.error(JSON.stringify({ ...question, answer, ours }));
    }
  }
  console.log(`${lines.length} configurations, ${refused} refused by Flink, ${mismatches} mismatches`);
  if (!check) writeFileSync(join(__dirname, '../../test/recorded/memory.jsonl'), `${lines.join('\n')}\n`);
  process.exitCode = mismatches > 0 ? 1 : 0;
}

void record();
