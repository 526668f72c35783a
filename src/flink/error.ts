/** A fault in what the user gave us. The message names the cause and the fix, so no stack trace is needed. */
export class FlinkplanError extends Error {
  override readonly name: string = 'FlinkplanError';
}
