import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { parseDocument } from 'yaml';
import { FlinkplanError } from '../../flink/error';
import { decodeText } from '../../flink/text-encoding';
import { quoteShellWord } from '../../text/shell-quoting';

const FILE = 'cdk8s.yaml';

export interface ProjectSettings {
  /** The shell command that runs the app. */
  readonly app: string;
  /** The output folder as `cdk8s.yaml` names it. */
  readonly output: string;
  /** The real, absolute path of the output folder. */
  readonly folder: string;
}

export function readCdk8sProjectSettings(): ProjectSettings {
  if (!existsSync(FILE)) {
    const project = findNearbyProject();
    const advice = project
      ? `there is one in ${project}, so run "cd ${quoteShellWord(project)}" first`
      : "run this in your project's folder, or start one with flinkplan init";
    throw new FlinkplanError(`there is no ${FILE} here; ${advice}`);
  }
  const document = parseDocument(decodeText(readFileSync(FILE)));
  const [error] = document.errors;
  if (error)
    throw new FlinkplanError(
      `${FILE}:${error.linePos?.[0].line ?? 1} is not YAML: ${error.message.replace(/ at line .*/s, '')}`,
    );

  const app = document.get('app');
  // `dist` is the default of cdk8s itself.
  const output = document.get('output') ?? 'dist';
  if (typeof app !== 'string' || app.trim() === '')
    throw new FlinkplanError(`${FILE} names no app; add a line such as "app: npx tsx main.ts"`);
  if (typeof output !== 'string')
    throw new FlinkplanError(`the output of ${FILE} must be a folder's name, such as "output: out"`);

  const folder = existsSync(output) ? realpathSync(output) : resolve(output);
  if (relative(folder, realpathSync('.')).split(sep)[0] !== '..') {
    throw new FlinkplanError(
      `the output of ${FILE} is "${output}", which holds the project itself; give it a folder of its own, such as "output: out"`,
    );
  }
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new FlinkplanError(`the output of ${FILE} is "${output}", which is a file; name a folder`);
  return { app, output, folder };
}

/** Finds a project in a parent folder, or else in a direct subfolder if only one of those has a project. */
function findNearbyProject(): string | undefined {
  const isProject = (folder: string): boolean => existsSync(join(folder, FILE));
  for (let up = '..'; resolve(up) !== resolve(up, '..'); up = join(up, '..')) if (isProject(up)) return up;
  const below = readdirSync('.').filter(isProject);
  return below.length === 1 ? below[0] : undefined;
}
