import { isFlinkKey } from '../../flink/key-status';
import { isOwnFlinkKey, STARTS_LIKE_OWN_KEY } from '../common/own-keys';
import { parsePropertyOption } from '../common/property-option';
import type { Setting } from '../common/setting';
import { findClientProgram, runsOtherCommand, type Locate } from './call';
import type { ShellCommand } from './commands';

/** Matches the name of a shell function that writes settings. */
const SETTER = /^(set|add|append|edit|put|replace|update|upsert|write)\w{0,20}(conf|opt|prop|setting)\w*$/i;

/** Flink's programs that take `-D` options. The client's own actions, such as `flink stop`, take them too. */
const FLINK_PROGRAM =
  /(^|[/}])((sql-client|sql-gateway|jobmanager|taskmanager|standalone-job|historyserver)\.sh|flink|flink-sql-client)$/;

/** An image's entrypoint often has a function that writes settings, as in `set_config_options KEY VALUE KEY VALUE`. */
export function readCallOfSetter({ words: [name, ...args] }: ShellCommand, locate: Locate): Setting[] {
  if (!SETTER.test(name?.text ?? '')) return [];
  const settings: Setting[] = [];
  for (let index = 0; index < args.length; index += 2) {
    const [key, value] = [args[index], args[index + 1]];
    if (!key || !value) break;
    const isKey = /^[\w.-]+$/.test(key.text) && (isFlinkKey(key.text) || STARTS_LIKE_OWN_KEY.test(key.text));
    if (!isKey) break;
    settings.push({ key: key.text, value: value.text, isUnknown: value.isUnknown, ...locate(key) });
  }
  return settings;
}

/** Reads the `-D` options of Flink's other programs, and of scripts that pass them on to Flink, as Flink CDC's does. */
export function readOptionsOfOtherProgram({ words }: ShellCommand, locate: Locate): Setting[] {
  // After a command such as `mvn`, the word `flink` is only an argument.
  const ownStart = words.findIndex(
    ({ text }, index) => FLINK_PROGRAM.test(text) && (index === 0 || runsOtherCommand(words) || text.endsWith('.sh')),
  );
  const start = ownStart >= 0 ? ownStart : words.findIndex(({ text }) => text.endsWith('.sh'));
  if (start < 0 || findClientProgram(words) || /^(echo|printf)$/.test(words[0]?.text ?? '')) return [];
  const settings = words.slice(start).flatMap((word, index, all) => {
    const option = parsePropertyOption(word.text, all[index - 1]?.text);
    return option ? [{ ...option, isUnknown: word.isUnknown, ...locate(word) }] : [];
  });
  return ownStart >= 0 || settings.some(({ key }) => isOwnFlinkKey(key)) ? settings : [];
}
