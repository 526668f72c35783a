import type { Dialect } from '../flink/conf-file';
import type { DeferredSetting } from './plan';
import { shellWord } from '../text/shell-quoting';

/** YARN exports each variable of a container in double quotes, as it is. */
const FOR_CONTAINER_ENV = [
  '  if [[ $1 == containerized.*.env.* ]]; then',
  `    value=$(printf %s "$value" | sed 's/[\\"$\`]/\\\\&/g')`,
  '  fi',
];

/**
 * Bash that appends deferred settings to the conf file at `$conf_file`. Values pass through builtins alone, so none
 * shows in a process list.
 */
export function appendDeferred(
  dialect: Dialect,
  settings: readonly DeferredSetting[],
  variableOf: (setting: DeferredSetting) => string,
): string[] {
  const isYaml = dialect === 'config.yaml';
  const [unfit, what] = isYaml ? [`*$'\\n'*`, 'a line break'] : [`*[$'#\\n']*`, 'a line break or #'];
  return [
    'append() {',
    // A Secret made with `echo` ends in a line break that nobody meant.
    `  local value=\${2%$'\\n'}${isYaml ? ` quote="'"` : ''}`,
    `  if [[ -z $value || $value == ${unfit} ]]; then`,
    `    echo "the value for $1 is empty, or has ${what}, which ${dialect} cannot carry" >&2`,
    '    exit 2',
    '  fi',
    ...(settings.some(({ key }) => key.startsWith('containerized.')) ? FOR_CONTAINER_ENV : []),
    isYaml
      ? `  printf "%s: '%s'\\n" "$1" "\${value//$quote/$quote$quote}" >>"$conf_file"`
      : `  printf '%s: %s\\n' "$1" "$value" >>"$conf_file"`,
    '}',
    ...settings.map((setting) => {
      const value = typeof setting.value === 'string' ? shellWord(setting.value) : `"\${${variableOf(setting)}-}"`;
      return `append ${shellWord(setting.key)} ${value}`;
    }),
  ];
}
