import type { TargetTraits } from '../../build/draft/target-traits';
import { dialectForVersion } from '../../flink/conf-file';
import { escapeForDoubleQuotes } from '../../text/shell-quoting';

/** YARN replaces this with the container's log folder, both in commands and in environment variables. */
const LOG_FOLDER_PLACEHOLDER = '<LOG_DIR>';

export const YARN_TRAITS: TargetTraits = {
  containerized: true,
  runsInPods: false,
  logsToConsole: false,
  choosesHaClusterId: false,
  hidesRestTlsFromClient: false,
  logFolder: LOG_FOLDER_PLACEHOLDER,
  dumpFolder: LOG_FOLDER_PLACEHOLDER,
  sharedHostMetricsPorts: '9250-9275',
  dialect: dialectForVersion,
  hidesKeytabFromClient: () => false,

  // YARN pastes the options into `bash -c "..."`. So an option is first quoted for the inner shell, starting at its
  // first special character, and then escaped for the double quotes of the outer shell.
  quoteJvmOption(option) {
    const quoted = option.replace(/[^\w@%+=:,./-][^]*/, (rest) => `'${rest.replaceAll("'", `'\\''`)}'`);
    return escapeForDoubleQuotes(quoted);
  },
};
