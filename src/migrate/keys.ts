import { findKeySetForOption } from '../flink/configuration';
import { findCurrentNameOfRenamedKey, findSuccessorOfRemovedKey } from '../flink/key-renames';
import { classifyKey, isFlinkKey, isKeyReadBy } from '../flink/key-status';
import type { Edits } from './edits';

/** Renames keys for the new version, and drops those that it no longer reads. Keys that are not Flink's stay as they are. */
export function migrateKeys(edits: Edits): void {
  const { from, to } = edits.route;
  for (const { key, value } of [...edits.entries.values()]) {
    if (!Object.hasOwn(edits.before.config, key) || !isFlinkKey(key)) continue;
    const status = classifyKey(to, key);
    const name =
      status === 'renamed'
        ? findCurrentNameOfRenamedKey(to, key)
        : status === 'removed'
          ? findSuccessorOfRemovedKey(to, key)
          : undefined;
    const winner = findKeySetForOption(edits.before, findCurrentNameOfRenamedKey(from, key) ?? key) ?? key;

    if (status === 'known' || status === 'not-yet') {
      if (status === 'known' && !isKeyReadBy(from, key))
        edits.replace(key, { [key]: value }, `${key} had no effect on ${from.minor}, and now has`);
    } else if (!isKeyReadBy(from, key)) edits.drop(key, `Flink ${from.minor} ignored it already`);
    else if (winner !== key) edits.drop(key, `${winner} is set too, and won`);
    else if (!name) edits.drop(key, `Flink ${to.minor} does not read it, and has nothing in its place`);
    else if (edits.entries.has(name) && isKeyReadBy(from, name)) edits.drop(key, `${name} is set too, and wins`);
    else edits.replace(key, { [name]: value }, `renamed ${key} to ${name}`);
  }
}
