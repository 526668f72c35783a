import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from './cache';
import { run } from './run';

/** A folder with the given artifacts (`group:artifact:version[:type]`) and, unless told otherwise, all they need. */
export function mavenJars(artifacts: readonly string[], { transitive = true } = {}): Promise<string> {
  const pom = pomOf(artifacts, transitive);
  return cached(`maven/${createHash('sha256').update(pom).digest('hex').slice(0, 16)}`, async (folder) => {
    const file = join(folder, 'pom.xml');
    writeFileSync(file, pom);
    await run(['mvn', '-B', '-q', '-f', file, 'dependency:copy-dependencies', `-DoutputDirectory=${folder}`]);
    rmSync(file);
  });
}

function pomOf(artifacts: readonly string[], transitive: boolean): string {
  const exclusions = '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';
  const dependencies = artifacts.map((coordinates) => {
    const [group = '', artifact = '', version = '', type = 'jar'] = coordinates.split(':');
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>
      <version>${version}</version><type>${type}</type>${transitive ? '' : exclusions}</dependency>`;
  });
  return `<project><modelVersion>4.0.0</modelVersion>
    <groupId>testbed</groupId><artifactId>jars</artifactId><version>1</version>
    <dependencies>${dependencies.join('')}</dependencies></project>`;
}
