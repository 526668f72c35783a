import {
  FLAGS,
  JOB_CODE_FLAGS,
  type ClientCall,
  type ClientProgram,
  type Flag,
  type GivenFlag,
} from '../../flink/command-line';
import type { FilesProvenance, Place } from '../../model/files-provenance';
import { createLineFinder, type Source } from '../common/source';
import { hasPlaceholder } from '../common/template';
import { findBrokenContinuation } from './broken-call';
import type { ParsedScript, ShellCommand } from './commands';
import type { Argument } from './words';

/** Commands that run the command which follows them. */
const WRAPPER =
  /^(.*\/)?(nohup|exec|eval|sudo|su|env|time|timeout|nice|command|bash|sh|aws|gcloud|vagrant|sshpass|pdsh|docker|docker-compose|podman|kubectl|k3s|microk8s|minikube|oc|ssh|gosu|su-exec|setsid|tini|docker-entrypoint\.sh)$/;
/** A variable, as in `$COMPOSE exec`, and a function with a name such as `run_on_host`, may run a command too. */
const POSSIBLE_WRAPPER = /^\$\{|^set$|^(\w+_)?(run|exec|execute|retry|ssh|docker|kubectl|compose)(_\w+|[A-Z]\w*)?$/;
/** Matches the `flink` program by its path, or a variable that has "flink" in its name. */
const FLINK_PROGRAM = /^(.*[/}])?flink$|^\$\{\w*flink\w*\}$/i;
const SESSION_PROGRAM = /(?:^|[/}])((?:yarn|kubernetes)-session\.sh)$/;

/** A call of Flink's client in a script. */
export interface ParsedCall {
  readonly call: ClientCall<Place>;
  /** The words after the options. Usually they are the jar and the job's arguments. */
  readonly operands: readonly Argument[];
  readonly confFolders: ShellCommand['confFolders'];
  readonly brokenCall?: FilesProvenance['brokenCall'];
}

export type Locate = (word: Argument) => Place;

/** Finds the calls of Flink's client among the commands of a script. */
export function listClientCalls(source: Source, { commands }: ParsedScript): ParsedCall[] {
  const lineAt = createLineFinder(source.text);
  const locate: Locate = ({ offset }) => source.placeOfLine(lineAt(offset));
  return commands.flatMap(({ words, confFolders }, index) => {
    const found = findClientProgram(words);
    if (!found) return [];
    const { operands, ...options } = parseOptions(found.program, words.slice(words.indexOf(found.word) + 1), locate);
    const call = { program: found.program, place: locate(found.word), ...options };
    return [{ call, operands, confFolders, brokenCall: findBrokenContinuation(words, commands[index + 1], locate) }];
  });
}

export function runsOtherCommand([program]: readonly Argument[]): boolean {
  return program !== undefined && (WRAPPER.test(program.text) || POSSIBLE_WRAPPER.test(program.text));
}

/** Returns the program that a command runs, and the word after which its options begin. */
export function findClientProgram(words: readonly Argument[]): { program: ClientProgram; word: Argument } | undefined {
  const candidates = runsOtherCommand(words) ? words : words.slice(0, 1);
  for (const [index, word] of candidates.entries()) {
    // Amazon EMR has a wrapper for `yarn-session.sh`.
    const name = word.text.replace(/flink-yarn-session$/, 'yarn-session.sh');
    const session = SESSION_PROGRAM.exec(name)?.[1] as ClientProgram | undefined;
    if (session) return { program: session, word };
    const action = words[index + 1];
    if (FLINK_PROGRAM.test(word.text) && (action?.text === 'run' || action?.text === 'run-application')) {
      return { program: action.text, word: action };
    }
  }
  return undefined;
}

/**
 * Splits the words of a client call into its flags and the words that follow them. Like Flink's own parser, it stops at
 * the first word that is not a known option.
 */
function parseOptions(
  program: ClientProgram,
  words: readonly Argument[],
  locate: Locate,
): Omit<ClientCall<Place>, 'program' | 'place'> & Pick<ParsedCall, 'operands'> {
  const flags: GivenFlag<Place>[] = [];
  let unknownFlag: ClientCall<Place>['unknownFlag'];
  let mayHaveMoreFlags = false;
  let position = 0;
  for (let word = words[position]; word; word = words[position]) {
    if (!word.text.startsWith('-') || word.text === '--') {
      if (!mayBeVariableHoldingFlags(word, program)) break;
      mayHaveMoreFlags = true;
      position++;
      continue;
    }
    const match = matchFlag(FLAGS[program], word.text);
    if (!match) {
      const [name = ''] = word.text.split('=', 1);
      const belongsToJob = program.startsWith('run') && flags.some(({ flag }) => JOB_CODE_FLAGS.includes(flag.short));
      if (hasPlaceholder(name)) mayHaveMoreFlags = true;
      else if (!belongsToJob) unknownFlag = { name, place: locate(word) };
      break;
    }
    const { value, wordsTaken } = readFlagValue(match, words[position + 1], words[position + 2]);
    flags.push({ flag: match.flag, name: match.name, value, isUnknown: hasPlaceholder(value), place: locate(word) });
    position += 1 + wordsTaken;
    // All words after `-a` are arguments of the job.
    if (match.flag.short === 'a') break;
  }
  return { flags, unknownFlag, mayHaveMoreFlags, operands: words.slice(position) };
}

/** Returns a flag's value, and how many of the following words it took. */
function readFlagValue(
  { flag, attached }: FlagMatch,
  next?: Argument,
  afterNext?: Argument,
): { value: string; wordsTaken: number } {
  // If the next word is itself a flag, then this flag's value was left out.
  if (!flag.takesValue || attached !== undefined || !next || /^-[a-z]/i.test(next.text)) {
    return { value: attached ?? '', wordsTaken: 0 };
  }
  // A property can also be written as `-D key value`.
  const isKeyWithoutValue = /^y?D$/.test(flag.short) && !next.isUnknown && !next.text.includes('=');
  if (isKeyWithoutValue && afterNext && !afterNext.text.startsWith('-')) {
    return { value: `${next.text}=${afterNext.text}`, wordsTaken: 2 };
  }
  return { value: next.text, wordsTaken: 1 };
}

/**
 * Guesses whether a word is a variable of unknown value that holds more flags. In `flink run` such a variable could
 * also hold the jar, so the guess is based on the variable's name.
 */
function mayBeVariableHoldingFlags({ text }: Argument, program: ClientProgram): boolean {
  if (!hasPlaceholder(text)) return false;
  if (!program.startsWith('run')) return true;
  return !/jar|\//i.test(text) && /opt|arg|flag|param|conf|prop|savepoint|restore|\[@\]/i.test(text);
}

interface FlagMatch {
  readonly flag: Flag;
  /** The flag as it was written. */
  readonly name: string;
  /** The value, if it is part of the same word, as in `--class=Main` or `-p4`. */
  readonly attached?: string;
}

/**
 * Finds the known flag that a word stands for. Like Flink, it accepts a short name, a long name, and any prefix of a
 * long name that fits only one flag.
 */
function matchFlag(known: readonly Flag[], text: string): FlagMatch | undefined {
  const [, name = '', attached] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  const bare = name.replace(/^--?/, '');
  const isShort = (flag: Flag): boolean => name === `-${flag.short}` && (attached === undefined || bare.length === 1);
  const longs = bare.length > 1 ? known.filter(({ long }) => long?.startsWith(bare)) : [];
  const flag =
    known.find(isShort) ?? longs.find(({ long }) => long === bare) ?? (longs.length === 1 ? longs[0] : undefined);
  if (flag) return { flag, name, attached };

  // Only a flag of one letter can have its value attached: `-Dkey=value` and `-p4` work, but `-yDkey=value` does not.
  if (!/^-(D.|[a-z]\d)/.test(text)) return undefined;
  const oneLetterFlag = known.find(({ short, takesValue }) => takesValue && short === text[1]);
  return oneLetterFlag && { flag: oneLetterFlag, name: text.slice(0, 2), attached: text.slice(2) };
}
