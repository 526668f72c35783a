import { dialectForVersion } from '../../flink/conf-file';
import { supports } from '../../flink/features';
import { MODULE_OPTIONS } from '../../flink/java';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import { keyNameInVersion } from '../../flink/key-renames';
import type { Draft } from '../draft';
import type { FlinkProps } from '../../props/flink';
import { escapeForDoubleQuotes } from '../../text/shell-quoting';

const keys = Key.jvmOptions;

/** Comes last, as other concerns add JVM options. */
export function setJvmOptions(draft: Draft, props: FlinkProps): void {
  // Flink's scripts tell Java 8 to ignore these, so they suit whichever Java it finds.
  if (supports(draft.version, 'java17'))
    draft.prepend(keyNameInVersion(draft.version, keys.defaults) ?? keys.all, MODULE_OPTIONS);

  // Flink reads flink-conf.yaml in the JVM's default charset, which before Java 18 follows the container's locale.
  const texts = [...Object.values(draft.config), ...(props.job?.args ?? [])];
  const needsUtf8 =
    dialectForVersion(draft.version) === 'flink-conf.yaml' && texts.some((text) => /[^\0-\x7f]/.test(text));
  const quote = quotingFor(draft);

  for (const role of ROLES) {
    const prop = `${role}.jvmOptions`;
    const own = props[role]?.jvmOptions ?? [];
    if (draft.target !== 'yarn' && own.some((option) => /\s/.test(option))) {
      draft.refuse(
        prop,
        "Flink's start scripts split a JVM option at its spaces",
        'give one option an item; pass text with spaces through env',
      );
    }
    draft.set(keys[role], own.map(quote).join(' ') || undefined, prop);
    draft.prepend(keys[role], [...(needsUtf8 ? ['-Dfile.encoding=UTF-8'] : []), ...draft.jvmOptions[role]].map(quote));
  }
}

function quotingFor({ target, version }: Draft): (option: string) => string {
  if (target === 'yarn') return forYarn;
  return supports(version, 'consoleEvaluatesOptions') ? forEval : (option) => option;
}

/** With backslashes, as a value that starts with a quote would be quoted again as YAML. */
function forEval(option: string): string {
  return option.replace(/[^\w@%+=:,./*\-\u0080-\uffff]/g, '\\$&');
}

/** YARN pastes options into `bash -c "..."`, so they are quoted for the inner shell and escaped for the outer one. */
function forYarn(option: string): string {
  const quoted = option.replace(/[^\w@%+=:,./-][^]*/, (rest) => `'${rest.replaceAll("'", `'\\''`)}'`);
  return escapeForDoubleQuotes(quoted);
}
