import type Handlebars from 'handlebars/runtime';
import { TEMPLATES } from './compiled-templates';
import { ESCAPES } from './escapes';

type Template = (values: object) => string;

const loadedTemplates = new Map<string, Template>();

/**
 * Renders `templates/<name>.hbs`. No value is escaped automatically: the template must pass a user's text through the
 * helper for its language, such as `{{shell path}}`.
 */
export function render(name: string, values: object): string {
  return loadTemplate(name)(values);
}

function loadTemplate(name: string): Template {
  const loaded = loadedTemplates.get(name);
  if (loaded) return loaded;

  const compiled = TEMPLATES[name];
  if (!compiled) throw new Error(`templates/${name}.hbs was not built`);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `flinkplan check` renders nothing, and starts faster without it.
  const handlebars = require('handlebars/runtime') as typeof Handlebars;
  const fill = handlebars.template(compiled.load());
  const partials = Object.fromEntries(compiled.partials.map((partial) => [partial, loadTemplate(partial)]));
  const template: Template = (values) => fill(values, { helpers: ESCAPES, partials });
  loadedTemplates.set(name, template);
  return template;
}
