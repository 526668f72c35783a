import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from './cache';
import { inTurn, run } from './run';

/** A folder with the given artifacts (`group:artifact:version[:type]`) and, unless told otherwise, all they need. */
export function mavenJars(artifacts: readonly string[], { transitive = true } = {}): Promise<string> {
  const pom = transitive ? withDependencies(artifacts) : withArtifactItems(artifacts);
  return cached(`maven/${createHash('sha256').update(pom).digest('hex').slice(0, 16)}`, async (folder) => {
    const file = join(folder, 'pom.xml');
    const goal = transitive ? 'dependency:copy-dependencies' : 'dependency:copy';
    writeFileSync(file, pom);
    await run(inTurn(['mvn', '-B', '-q', '-f', file, goal, `-DoutputDirectory=${folder}`]));
    rmSync(file);
  });
}

function withDependencies(artifacts: readonly string[]): string {
  return project(`<dependencies>${elements('dependency', artifacts)}</dependencies>`);
}

/** Unlike dependencies, artifact items may name several versions of one artifact. */
function withArtifactItems(artifacts: readonly string[]): string {
  return project(`<build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId>
    <configuration><artifactItems>${elements('artifactItem', artifacts)}</artifactItems></configuration>
    </plugin></plugins></build>`);
}

function elements(tag: string, artifacts: readonly string[]): string {
  const each = artifacts.map((coordinates) => {
    const [group = '', artifact = '', version = '', type = 'jar'] = coordinates.split(':');
    return `<${tag}><groupId>${group}</groupId><artifactId>${artifact}</artifactId>
      <version>${version}</version><type>${type}</type></${tag}>`;
  });
  return each.join('');
}

function project(body: string): string {
  return `<project><modelVersion>4.0.0</modelVersion>
    <groupId>testbed</groupId><artifactId>jars</artifactId><version>1</version>${body}</project>`;
}
