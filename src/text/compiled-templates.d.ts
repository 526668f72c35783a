// These are the types of a module that `tools/build/templates.ts` generates during the build.

interface CompiledTemplate {
  readonly partials: readonly string[];
  readonly load: () => TemplateSpecification;
}

/** Each compiled template, by its path below `templates/` without the ending `.hbs`. */
export const TEMPLATES: Readonly<Record<string, CompiledTemplate | undefined>>;
