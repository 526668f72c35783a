/** A generated file that is not a manifest. */
export interface OutputFile {
  /** Relative to the deployment's own folder in the output. */
  readonly path: string;
  readonly content: string;
}
