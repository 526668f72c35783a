import { attempt, inTurn, run } from './run';

/** Installs those of the Debian packages that are missing. Without root it fails, and names them. */
export async function debianPackages(...names: string[]): Promise<void> {
  const { stdout } = await attempt(['dpkg-query', '--show', '--showformat=${Package} ${db:Status-Status}\n', ...names]);
  const missing = names.filter((name) => !stdout.split('\n').includes(`${name} installed`));
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0) throw new Error(`install these Debian packages first: ${missing.join(' ')}`);

  const apt = inTurn(['apt-get', '--quiet', '--yes', '-o', 'DPkg::Lock::Timeout=300']);
  await run([...apt, 'update']);
  await run([...apt, 'install', '--no-install-recommends', ...missing], { env: { DEBIAN_FRONTEND: 'noninteractive' } });
}
