import { chmodSync, cpSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { mavenJars } from '../maven';

/** A new folder below `parent` that holds the artifacts as a Maven repository would. */
export async function mavenRepository(parent: string, artifacts: readonly string[]): Promise<string> {
  const jars = await mavenJars(artifacts, { transitive: false });
  const repository = mkdtempSync(join(parent, 'repository-'));
  chmodSync(repository, 0o755);
  for (const [group = '', name = '', version = ''] of artifacts.map((each) => each.split(':'))) {
    const file = `${name}-${version}.jar`;
    cpSync(join(jars, file), join(repository, ...group.split('.'), name, version, file));
  }
  return repository;
}
