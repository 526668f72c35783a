import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { FlinkplanError } from '../../flink/error';
import { decodeText } from '../../flink/text-encoding';

type Entries = Readonly<Record<string, string>>;

interface Manifest {
  readonly scripts?: Entries;
  readonly dependencies?: Entries;
  readonly devDependencies?: Entries;
  readonly peerDependencies?: Entries;
}

/** This runs as part of `dist/cli/main.js`. */
const OWN_FOLDER = join(__dirname, '..', '..');
const TOOLS = ['cdk8s-cli', 'tsx', 'typescript'];

/** The project's `package.json`, with what it lacks added and nothing that it has changed. */
export function projectManifest(folder: string): string {
  const [own = {}, existing] = [manifestIn(OWN_FOLDER), manifestIn(folder)];
  const present = { ...existing?.dependencies, ...existing?.devDependencies };
  const missing = (wanted: Entries): Entries =>
    Object.fromEntries(Object.entries(wanted).filter(([name]) => !(name in present)));
  const tools = Object.fromEntries(TOOLS.map((name) => [name, own.devDependencies?.[name] ?? '*']));

  const manifest = {
    ...(existing ?? {
      name:
        basename(folder)
          .toLowerCase()
          .replace(/[^a-z0-9]+/g, '-')
          .replace(/^-|-$/g, '') || 'flink',
      private: true,
    }),
    scripts: { synth: 'flinkplan synth', ...existing?.scripts },
    dependencies: {
      ...existing?.dependencies,
      ...missing({ ...own.peerDependencies, flinkplan: installedAs(folder) }),
    },
    devDependencies: { ...existing?.devDependencies, ...missing(tools) },
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

/** The packages that a project's `package.json` asks for. */
export function dependenciesOf(folder: string): string[] {
  const manifest = manifestIn(folder);
  return Object.keys({ ...manifest?.dependencies, ...manifest?.devDependencies });
}

/** How this flinkplan was installed: from a tarball, a git URL or a range. A bare name could fetch another package. */
function installedAs(project: string): string {
  const local = (path: string): string => `file:${relative(project, path).replaceAll('\\', '/') || '.'}`;
  for (const folder of [...ancestorsOf(process.cwd()), ...ancestorsOf(dirname(OWN_FOLDER))]) {
    const manifest = manifestIn(folder);
    const spec = manifest?.dependencies?.flinkplan ?? manifest?.devDependencies?.flinkplan;
    if (spec === undefined) continue;
    const path = spec.replace(/^file:/, '');
    return path === spec || isAbsolute(path) ? spec : local(resolve(folder, path));
  }
  return local(OWN_FOLDER);
}

function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

function manifestIn(folder: string): Manifest | undefined {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return undefined;
  try {
    return { ...(JSON.parse(decodeText(readFileSync(file))) as Manifest) };
  } catch {
    throw new FlinkplanError(`${relative('.', file)} is not JSON; correct it, and run this again`);
  }
}
