import { supports } from '../../flink/features';
import { MODULE_OPTIONS } from '../../flink/java';
import { keyNameInVersion } from '../../flink/key-renames';
import { Key } from '../../flink/keys';
import { ROLES } from '../../flink/memory-keys';
import type { FlinkProps } from '../../props/flink';
import type { Draft } from '../draft/draft';

const keys = Key.jvmOptions;

export function setJvmOptions(draft: Draft, props: FlinkProps): void {
  // Java 17 needs these options. They are safe on any Java version, because Flink tells Java 8 to ignore unknown
  // options.
  if (supports(draft.version, 'java17')) {
    draft.prepend(keyNameInVersion(draft.version, keys.defaults) ?? keys.all, MODULE_OPTIONS);
  }

  const encodingOptions = needsUtf8Option(draft, props) ? ['-Dfile.encoding=UTF-8'] : [];
  const quote = (option: string): string => draft.traits.quoteJvmOption(option, draft.version);
  for (const role of ROLES) {
    const userOptions = props[role]?.jvmOptions ?? [];
    draft.set(keys[role], userOptions.map(quote).join(' ') || undefined, `${role}.jvmOptions`);
    draft.prepend(keys[role], [...encodingOptions, ...draft.jvmOptions[role]].map(quote));
  }
}

/**
 * Whether the JVM needs `-Dfile.encoding=UTF-8`, because the conf file is `flink-conf.yaml` and a value or a job
 * argument is not ASCII. Flink reads that file in the JVM's default charset, which before Java 18 is ASCII in most
 * containers.
 */
function needsUtf8Option({ dialect, config }: Draft, { job }: FlinkProps): boolean {
  const texts = [...Object.values(config), ...(job?.args ?? [])];
  return dialect === 'flink-conf.yaml' && texts.some((text) => /[^\0-\x7f]/.test(text));
}
