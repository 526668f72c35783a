import {
  FLAGS,
  JOB_CODE_FLAGS,
  type ClientCall,
  type Flag,
  type GivenFlag,
  type ClientProgram,
} from '../../flink/command-line';
import type { Place } from '../../plan/plan';
import { hasPlaceholder } from '../common/template';
import type { Argument } from './words';

/** Commands that run the command after them. */
const WRAPPERS =
  /^(.*\/)?(nohup|exec|sudo|env|time|timeout|nice|command|bash|sh|docker|docker-compose|kubectl|ssh|gosu|su-exec|setsid)$/;
const CLIENT = /^(.*[/}])?flink$|^\$\{\w*flink\w*\}$/i;

/** The call of Flink's client that a command is, if it is one. */
export function callOf(words: readonly Argument[], placeOf: (word: Argument) => Place): ClientCall<Place> | undefined {
  const candidates = WRAPPERS.test(words[0]?.text ?? '') ? words : words.slice(0, 1);
  for (const [index, word] of candidates.entries()) {
    const session = /(?:^|[/}])((?:yarn|kubernetes)-session\.sh)$/.exec(word.text)?.[1] as ClientProgram | undefined;
    if (session) return parseFlags(session, word, words.slice(index + 1), placeOf);
    const action = words[index + 1];
    if (CLIENT.test(word.text) && (action?.text === 'run' || action?.text === 'run-application'))
      return parseFlags(action.text, action, words.slice(index + 2), placeOf);
  }
  return undefined;
}

/** As Commons CLI does: up to the first word that is no option. That is the jar, and what follows is the job's. */
function parseFlags(
  program: ClientProgram,
  head: Argument,
  words: readonly Argument[],
  placeOf: (word: Argument) => Place,
): ClientCall<Place> {
  const flags: GivenFlag<Place>[] = [];
  let stranger: ClientCall<Place>['unknownFlag'];
  let isOpen = false;
  for (let at = 0, word = words[0]; word; word = words[++at]) {
    const place = placeOf(word);
    if (!word.text.startsWith('-') || word.text === '--') {
      if (!mayHoldFlags(word, program)) break;
      isOpen = true;
      continue;
    }
    const match = matchFlag(FLAGS[program], word.text);
    if (!match) {
      const [name = ''] = word.text.split('=', 1);
      if (hasPlaceholder(name)) isOpen = true;
      else if (!flags.some(({ flag }) => program.startsWith('run') && JOB_CODE_FLAGS.includes(flag.short)))
        stranger = { name, place };
      break;
    }
    const { flag, name, attached } = match;
    // A flag without its value is followed by the next one.
    const next =
      flag.takesValue && attached === undefined && !/^-[a-z]/i.test(words[at + 1]?.text ?? '-a')
        ? words[++at]
        : undefined;
    let value = attached ?? next?.text ?? '';
    const second = words[at + 1];
    if (
      /^y?D$/.test(flag.short) &&
      next &&
      !next.isUnknown &&
      !value.includes('=') &&
      second &&
      !second.text.startsWith('-')
    ) {
      value += `=${second.text}`;
      at++;
    }
    flags.push({ flag, name, value, isUnknown: hasPlaceholder(value), place });
    // It takes all that follows.
    if (flag.short === 'a') break;
  }
  return { program, place: placeOf(head), flags, unknownFlag: stranger, mayHaveMoreFlags: isOpen };
}

/** Only its name tells a variable with options from one with the jar. */
function mayHoldFlags({ text }: Argument, program: ClientProgram): boolean {
  if (!hasPlaceholder(text)) return false;
  return (
    !program.startsWith('run') ||
    (!/jar|\//i.test(text) && /opt|arg|flag|param|conf|prop|savepoint|restore|\[@\]/i.test(text))
  );
}

function matchFlag(known: readonly Flag[], text: string): { flag: Flag; name: string; attached?: string } | undefined {
  const [, name = '', attached] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  const bare = name.replace(/^--?/, '');
  const isShort = (flag: Flag): boolean => name === `-${flag.short}` && (attached === undefined || bare.length === 1);
  const longs = bare.length > 1 ? known.filter(({ long }) => long?.startsWith(bare)) : [];
  const flag =
    known.find(isShort) ?? longs.find(({ long }) => long === bare) ?? (longs.length === 1 ? longs[0] : undefined);
  if (flag) return { flag, name, attached };
  // Only a flag of one letter can touch its value: `-Dkey=value` and `-p4`, but not `-yDkey=value`.
  const letter = /^-(D.|[a-z]\d)/.test(text)
    ? known.find(({ short, takesValue }) => takesValue && short === text[1])
    : undefined;
  return letter && { flag: letter, name: text.slice(0, 2), attached: text.slice(2) };
}
