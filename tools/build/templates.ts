import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Handlebars from 'handlebars';

const TEMPLATES = join(__dirname, '..', '..', 'templates');

/** A module with every template compiled. Each is in a function, so that Node parses only those that are used. */
export function templatesModule(): string {
  const files = readdirSync(TEMPLATES, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.hbs'));
  const entries = files.sort().map((file) => {
    const source = readFileSync(join(TEMPLATES, file), 'utf8');
    const name = file.replaceAll('\\', '/').replace(/\.hbs$/, '');
    const partials = [...source.matchAll(/\{\{> ([\w/.-]+)/g)].map(([, partial]) => partial);
    const compiled = Handlebars.precompile(source, { noEscape: true }) as string;
    return `${JSON.stringify(name)}: { partials: ${JSON.stringify(partials)}, load() { return ${compiled}; } }`;
  });
  return `'use strict';\nexports.TEMPLATES = {\n${entries.join(',\n')}\n};\n`;
}
