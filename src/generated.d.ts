// Compiling templates and validators would be a third of a synth, so `npm run build` does it once: see tools/build.

declare module '#generated/templates' {
  interface CompiledTemplate {
    readonly partials: readonly string[];
    readonly load: () => TemplateSpecification;
  }
  /** By path below `templates/`, without `.hbs`. */
  export const TEMPLATES: Readonly<Record<string, CompiledTemplate | undefined>>;
}

declare module '#generated/validators' {
  import type { ValidateFunction } from 'ajv';

  /** By the name of an interface of props. */
  export const VALIDATORS: Readonly<Record<`${string}Props`, ValidateFunction | undefined>>;
}
