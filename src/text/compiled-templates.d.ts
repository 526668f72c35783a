// The build writes the module: see tools/build/templates.ts.

interface CompiledTemplate {
  readonly partials: readonly string[];
  readonly load: () => TemplateSpecification;
}

/** By path below `templates/`, without `.hbs`. */
export const TEMPLATES: Readonly<Record<string, CompiledTemplate | undefined>>;
