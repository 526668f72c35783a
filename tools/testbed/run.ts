import { spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface RunOptions {
  readonly cwd?: string;
  /** Added to the environment of this process; `undefined` removes a variable. */
  readonly env?: NodeJS.ProcessEnv;
  readonly input?: string;
  /** @default 600 */
  readonly timeoutSeconds?: number;
}

export interface RunResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export type Command = readonly [program: string, ...args: string[]];

/** Runs a command to its end, whatever its exit status. */
export function attempt([program, ...args]: Command, options: RunOptions = {}): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd: options.cwd,
      env: { ...process.env, ...options.env },
      timeout: (options.timeoutSeconds ?? 600) * 1000,
      killSignal: 'SIGKILL',
    });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
    child.on('error', (cause) => {
      reject(new Error(`cannot run ${program}: ${cause.message}`));
    });
    child.on('close', (status) => {
      resolve({ status, ...output });
    });
    // A command may exit without reading its input; its status tells what happened.
    child.stdin.on('error', () => undefined).end(options.input);
  });
}

/** The command, made to wait for others of its kind: suites run side by side, and package managers dislike that. */
export function inTurn(command: Command): Command {
  return ['flock', join(tmpdir(), `flinkplan-${command[0]}.lock`), ...command];
}

/** Runs a command that must succeed, and returns its stdout. */
export async function run(command: Command, options: RunOptions = {}): Promise<string> {
  const { status, stdout, stderr } = await attempt(command, options);
  if (status !== 0) {
    throw new Error(`${command.join(' ')} ended with ${status ?? 'a signal'}\n${(stdout + stderr).slice(-4000)}`);
  }
  return stdout;
}
