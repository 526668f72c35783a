import { isFlinkKey } from '../../flink/key-status';
import type { FilesPlan } from '../../model/plan';
import { buildPlanFromFiles } from '../common/file-plan';
import type { FileSet } from '../common/file-set';
import { REST_OF_CONFIGURATION } from '../common/fragment';
import { isOwnFlinkKey, STARTS_LIKE_OWN_KEY } from '../common/own-keys';
import type { Setting } from '../common/setting';
import { createLineFinder, type Source } from '../common/source';
import { listKeysWithValues } from '../common/signs-of-settings';
import { chooseVersion } from '../common/version';

/** A text in quotes, a number with its unit, or a boolean. Any other value may be an expression of the file's language. */
const LITERAL = /^(?:\\?(["'])([^"'\\$%{<]*)\\?\1|(\d[\w.]*(?: [a-z]{1,7}$)?|true|false))(?=\s*($|[,;"'\\}\])]|-\w))/;

/**
 * Plans the keys of Flink in a file that no reader has understood, such as Jsonnet or a job's own properties. Each key and
 * value is checked, but nothing is known about how they reach Flink.
 */
export function planScatteredSettings(source: Source, fileSet: FileSet): FilesPlan | undefined {
  const lineAt = createLineFinder(source.text);
  const settings = listKeysWithValues(source.text)
    .filter(({ key }) => isFlinkKey(key) || STARTS_LIKE_OWN_KEY.test(key))
    .map(({ key, rest, offset }): Setting => {
      const [, , quoted, bare = quoted] = LITERAL.exec(rest) ?? [];
      return { key, value: bare ?? '${...}', isUnknown: bare === undefined, ...source.placeOfLine(lineAt(offset)) };
    });
  const first = settings.find(({ key }) => isOwnFlinkKey(key));
  if (!first) return undefined;
  const found = {
    ...chooseVersion(fileSet.findVersion(fileSet.add(source).file), [], settings),
    place: { file: first.file, line: first.line },
    settings,
    unseen: REST_OF_CONFIGURATION,
    isReadLoosely: true,
  };
  return buildPlanFromFiles(found, { roles: [] });
}
