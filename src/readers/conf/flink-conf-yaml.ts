import { isFlinkKey } from '../../flink/key-names';
import type { ChangeCause, LossCause, Misreading } from '../../plan/reading';
import { encodingOf, type Source } from '../source';
import { isUnresolved, untemplate } from '../template';
import {
  duplicatesIn,
  keepsQuotes,
  stackTraceAt,
  stackTraceIn,
  typeOf,
  unquoted,
  type Conf,
  type Setting,
} from './conf';

const MOST_PARENTS = 20;

/** Reads the old dialect, which is not YAML: Flink cuts each line at `#`, and splits it at the first `: `. */
export function readFlinkConfYaml(source: Source): Conf {
  const encoding = encodingOf(source);
  // Flink knows no byte-order mark.
  const asFlinkSees = encoding ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(source.bytes) : source.text;
  const loaded = new Map(
    asFlinkSees
      .split(/[\r\n]/)
      .flatMap((line) => splitLine(line) ?? [])
      .map(({ key, value }) => [key, value]),
  );
  const comments = new Map<number, string>();
  if (stackTraceIn(source.text))
    return { settings: [], loaded, misreadings: [stackTraceAt(source.placeOf(1))], isOpen: true, comments };

  const template = untemplate(source.text);
  const [settings, misreadings] = [[] as Setting[], [] as Misreading[]];
  const parents: Parent[] = [];
  let { isOpen } = template;
  const closeParents = (indent: number): void => {
    for (let last = parents.at(-1); last && last.indent >= indent; last = parents.at(-1)) {
      if (!last.hasChild)
        misreadings.push({ kind: 'lost', cause: 'no-value', key: last.key, ...source.placeOf(last.line) });
      parents.pop();
    }
  };
  if (encoding?.startsWith('utf-16')) misreadings.push({ kind: 'lost', cause: 'utf-16', ...source.placeOf(1) });

  for (const [index, text] of template.text.split('\n').entries()) {
    const [line, place] = [index + 1, source.placeOf(index + 1)];
    const hash = text.indexOf('#');
    if (hash >= 0) comments.set(line, template.restore(text.slice(hash)));
    const content = trim(hash < 0 ? text : text.slice(0, hash));
    if (/^(|---|\.\.\.)$/.test(content)) continue;

    const indent = text.search(/[^ \t]/);
    closeParents(indent);
    const split = splitLine(text);
    const meant = split ?? guess(content);
    if (isUnresolved(meant?.key ?? content)) {
      isOpen = true;
      continue;
    }
    const parent = meant && isFlinkKey(meant.key) && meant.key.includes('.') ? undefined : parents.at(-1);
    if (parent) parent.hasChild = true;
    if (!meant) {
      misreadings.push({ kind: 'lost', cause: 'no-setting', ...place });
      continue;
    }
    const key = parent ? `${parent.key}.${meant.key}` : meant.key;
    if (meant.value === '') {
      if (parents.length < MOST_PARENTS) parents.push({ key, indent, line, hasChild: false });
      continue;
    }

    const isMarked = line === 1 && encoding === 'utf-8';
    const loss = parent ? 'nested' : (meant.loss ?? (isMarked ? 'byte-order-mark' : undefined));
    const change = loss ? undefined : changeIn(key, meant.value, hash > 0 && /\S/.test(text.charAt(hash - 1)));
    if (loss) misreadings.push({ kind: 'lost', cause: loss, key, ...place });
    if (change) misreadings.push({ kind: 'changed', cause: change, key, ...place });
    const value = (typeOf(key) === 'list' || typeOf(key) === 'map' ? undefined : unquoted(meant.value)) ?? meant.value;
    const isUnknown = isUnresolved(value) || template.conditional.has(line);
    settings.push({ key, value: template.restore(value), isUnknown, isLost: loss !== undefined, ...place });
  }
  closeParents(0);
  const duplicates = template.isOpen ? [] : duplicatesIn(settings);
  return { settings, loaded, misreadings: [...misreadings, ...duplicates], isOpen, comments };
}

/** A key with nothing after its colon. */
interface Parent {
  readonly key: string;
  readonly indent: number;
  readonly line: number;
  hasChild: boolean;
}

interface Pair {
  readonly key: string;
  readonly value: string;
  readonly loss?: LossCause;
}

/** Exactly what Flink makes of a line. */
function splitLine(line: string): Pair | undefined {
  const content = trim(line.split('#', 1)[0] ?? '');
  const colon = content.indexOf(': ');
  const [key, value] = [trim(content.slice(0, Math.max(0, colon))), trim(content.slice(colon + 2))];
  return key && value ? { key, value } : undefined;
}

/** What a line that Flink skips was meant to set. */
function guess(content: string): Pair | undefined {
  const [, key, separator, value = ''] = /^([\w.$-]+)[ \t]*([:=\uff1a])\s*(.*)$/s.exec(content) ?? [];
  if (key === undefined) return undefined;
  // Any other word may be a password that has slipped onto a line of its own, and a key is shown.
  const isKey = key.includes('.') || isFlinkKey(key) || (separator === ':' && value === '');
  return !isKey ? undefined : { key, value, loss: separator === '=' ? 'equals' : 'no-space' };
}

function changeIn(key: string, value: string, touchesHash: boolean): ChangeCause | undefined {
  if (unquoted(value) !== undefined && keepsQuotes(key, value)) return 'quotes';
  if (touchesHash && ['string', 'list', 'map'].includes(typeOf(key))) return 'hash';
  return value.includes('\uFFFD') ? 'encoding' : undefined;
}

/** Java's, which takes every character up to the space, and no other. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (start < end && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}
