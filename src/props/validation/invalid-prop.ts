/** The steps from the props object to one value in it, such as `['job', 'args', 1]`. */
export type PropPath = readonly (string | number)[];

/** A prop that is unknown, has a wrong value, or names a file that cannot be used. */
export interface InvalidProp {
  /** As the user would write it, such as `job.args[1]`. It is empty if the props as a whole are wrong. */
  readonly prop: string;
  readonly message: string;
  readonly help: string;
}

/** The invalid props of one construct. */
export interface PropProblems {
  readonly invalid: readonly InvalidProp[];
  /** The invalid props that flinkplan ignored, so that it could still build and check the rest. */
  readonly ignored: readonly string[];
}

/** Formats a path as it would be written in code. */
export function formatPropPath(path: PropPath): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    return /^\w+$/.test(step) ? `.${step}` : `['${step}']`;
  });
  return steps.join('').replace(/^\./, '');
}

/** Whether a prop is `parent` itself or lies inside it, as `job.args[1]` lies inside `job`. */
export function isPropWithin(prop: string, parent: string): boolean {
  return prop === parent || prop.startsWith(`${parent}.`) || prop.startsWith(`${parent}[`);
}
