import Handlebars from 'handlebars/runtime';
import { TEMPLATES } from './compiled-templates';
import { ESCAPES } from './escapes';

type Template = (values: object) => string;

const templates = new Map<string, Template>();

/** Renders `templates/<name>.hbs`. Nothing is escaped unless the template asks, with the helper of its language. */
export function render(name: string, values: object): string {
  return loadTemplate(name)(values);
}

function loadTemplate(name: string): Template {
  let template = templates.get(name);
  if (!template) {
    const compiled = TEMPLATES[name];
    if (!compiled) throw new Error(`templates/${name}.hbs was not built`);
    const fill = Handlebars.template(compiled.load());
    const partials = Object.fromEntries(compiled.partials.map((partial) => [partial, loadTemplate(partial)]));
    template = (values) => fill(values, { helpers: ESCAPES, partials });
    templates.set(name, template);
  }
  return template;
}
