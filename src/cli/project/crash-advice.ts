import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { suggestSpelling } from '../../flink/suggest';
import { joinWords } from '../../text/words';
import { listDependencies } from './package-json';

/** Matches the messages in which Node, npx and the shell say that something is not installed. */
const NOT_INSTALLED = /Cannot find (module|package) '[^./]|^npm (error|ERR!)|: (command )?not found$/;
/** Matches the messages for importing a name that does not exist. tsx, CommonJS and ES modules each word it differently. */
const NO_EXPORT = /(?:flinkplan\w*\.|TypeError: )(\w+) is not a constructor|(?:export named|Named export) '(\w+)'/;

/**
 * Returns advice for a line of the app's stderr that shows a missing package or a missing flinkplan export. Returns
 * `undefined` for any other line.
 */
export function findAdviceForErrorLine(line: string): string | undefined {
  try {
    return NOT_INSTALLED.test(line) ? findAdviceForMissingPackage(line) : findAdviceForMissingExport(line);
  } catch {
    // If the project cannot even be inspected, there is no advice. The app's own error is still shown.
    return undefined;
  }
}

function findAdviceForMissingPackage(line: string): string | undefined {
  const wanted = listDependencies('.');
  const [, name] = /Cannot find \w+ '((?:@[^/']+\/)?[^/']+)/.exec(line) ?? [];
  if (name !== undefined && !wanted.includes(name)) {
    const meant = suggestSpelling(name, wanted);
    return `package.json has no ${name}; ${meant ? `did you mean ${meant}?` : 'correct the import, or install it'}`;
  }
  const { resolve: lookup } = createProjectRequire();
  const missing = wanted.filter((each) => !lookup.paths(each)?.some((folder) => existsSync(join(folder, each))));
  return missing.length > 0 ? `run "npm install": the project lacks ${joinWords(missing)}` : undefined;
}

function findAdviceForMissingExport(line: string): string | undefined {
  const [, constructed, imported] = NO_EXPORT.exec(line) ?? [];
  const name = constructed ?? imported;
  if (name === undefined) return undefined;
  const names = Object.keys(createProjectRequire()('flinkplan') as object);
  if (names.includes(name)) return undefined;
  const meant = suggestSpelling(name, names);
  if (meant) return `flinkplan exports no ${name}; did you mean ${meant}?`;
  return line.includes('flinkplan') ? `flinkplan exports no ${name}; it has ${joinWords(names)}` : undefined;
}

function createProjectRequire(): NodeJS.Require {
  return createRequire(resolve('package.json'));
}
