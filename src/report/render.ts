import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Handlebars from 'handlebars';
import { ESCAPES } from './escapes';

const TEMPLATES = join(__dirname, '..', '..', 'templates');

type Template = (values: object) => string;

const templates = new Map<string, Template>();

/** Renders `templates/<name>.hbs`. Nothing is escaped unless the template asks, with the helper of its language. */
export function render(name: string, values: object): string {
  return templateOf(name)(values);
}

function templateOf(name: string): Template {
  let template = templates.get(name);
  if (!template) {
    const source = readFileSync(join(TEMPLATES, `${name}.hbs`), 'utf8');
    const compiled = Handlebars.compile(source, { noEscape: true });
    const partials = Object.fromEntries(
      [...source.matchAll(/\{\{> ([\w/.-]+)/g)].map(([, partial = '']) => [partial, templateOf(partial)]),
    );
    template = (values) => compiled(values, { helpers: ESCAPES, partials });
    templates.set(name, template);
  }
  return template;
}
