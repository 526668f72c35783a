import { toLocalPath } from '../../flink/file-systems';
import { libCommands, type LibChanges } from '../lib-changes';
import { shellWord } from '../../text/shell-quoting';
import type { PodContext } from './context';
import { FLINK_HOME, isWithin, USER_JAR_FOLDER } from './paths';
import { pluginPreparations } from './plugins';

/**
 * A folder of the image to fill before Flink starts. The root is read-only, so an init container fills a volume, which
 * Flink's container then mounts in that place.
 */
export interface Preparation {
  /** Below Flink's home. */
  readonly folder: string;
  /** Shell commands, run in the empty folder. */
  readonly commands: readonly string[];
}

export function jarPreparations(context: PodContext): Preparation[] {
  const { draft, props } = context;
  const { extraJars = [], job } = props;
  const extra = extraJars.length > 0 ? [{ folder: 'lib/extra', commands: extraJars.map(fetchCommand) }] : [];

  // A standalone application finds its job on the class path.
  const jar = job && !draft.containerized ? toLocalPath(job.jar) : undefined;
  const isElsewhere = jar !== undefined && !isWithin(jar, USER_JAR_FOLDER) && !isWithin(jar, `${FLINK_HOME}/lib`);
  return [
    ...pluginPreparations(context),
    ...libPreparation(draft.lib),
    ...extra,
    ...(isElsewhere ? [{ folder: 'usrlib', commands: [fetchCommand(jar)] }] : []),
  ];
}

/** A mount can add a folder to `lib/`. To take a jar away, it must replace the whole. */
function libPreparation(lib: LibChanges): Preparation[] {
  const commands = libCommands(lib, FLINK_HOME, 'wget --no-verbose --output-document');
  if (lib.removed.length > 0)
    return [{ folder: 'lib', commands: [`cp -RL --no-preserve=mode ${FLINK_HOME}/lib/. .`, ...commands] }];
  return commands.length > 0 ? [{ folder: 'lib/flinkplan', commands }] : [];
}

function fetchCommand(jar: string): string {
  const path = toLocalPath(jar);
  if (path === undefined) return `wget --no-verbose -- ${shellWord(jar)}`;
  const pattern = (path.startsWith('/') ? path : `${FLINK_HOME}/${path}`).replace(/[^*]+/g, shellWord);
  return `cp -- ${pattern} .`;
}
