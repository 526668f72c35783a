import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { debianPackages } from './debian';
import { attempt, run, type Command, type RunOptions, type RunResult } from './run';

export interface Server {
  /** Everything that it has written to stdout and stderr. */
  output(): string;
  /** The exit status, once it has ended; `null` after a signal. */
  readonly exited: Promise<number | null>;
}

/**
 * A scratch folder, a network namespace with loopback alone, and a process namespace.
 * Servers inside use their usual ports and reach nothing else. They all end with the namespace's first process:
 * on `close()`, when this process dies, or when the lifetime is over.
 */
export class Sandbox {
  private servers = 0;

  private constructor(
    readonly folder: string,
    private readonly holder: ChildProcess,
    private readonly pid: number,
  ) {}

  static async open(lifetimeSeconds = 3600): Promise<Sandbox> {
    await debianPackages('iproute2', 'curl');
    const folder = mkdtempSync(join(tmpdir(), 'flinkplan-'));
    chmodSync(folder, 0o755);
    // `read` returns when our end of the pipe closes, also if we are killed.
    const init = `ip link set lo up && echo ready && read -r -t ${lifetimeSeconds}`;
    const holder = spawn('unshare', [
      '--net',
      '--pid',
      '--fork',
      '--kill-child',
      '--mount-proc',
      'bash',
      '--norc',
      '-c',
      init,
    ]);
    await Promise.race([once(holder.stdout, 'data'), once(holder, 'exit')]);
    if (holder.exitCode !== null) throw new Error('cannot make a network namespace: the real tests need root on Linux');
    const pid = String(holder.pid);
    return new Sandbox(folder, holder, Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')));
  }

  /** The command line that runs `command` inside. */
  enter(command: Command, cwd: string = this.folder): Command {
    return ['nsenter', `--target=${this.pid}`, '--net', '--pid', '--mount', `--wdns=${cwd}`, '--', ...command];
  }

  run(command: Command, options: RunOptions = {}): Promise<string> {
    return run(this.enter(command, options.cwd), options);
  }

  attempt(command: Command, options: RunOptions = {}): Promise<RunResult> {
    return attempt(this.enter(command, options.cwd), options);
  }

  /** Starts a server in the background, with its output in a file of the scratch folder. */
  start(name: string, command: Command, options: Pick<RunOptions, 'cwd' | 'env'> = {}): Server {
    const log = join(this.folder, `${name}-${++this.servers}.log`);
    const descriptor = openSync(log, 'w');
    const [program, ...args] = this.enter(command, options.cwd);
    const child = spawn(program, args, {
      env: { ...process.env, ...options.env },
      stdio: ['ignore', descriptor, descriptor],
    });
    closeSync(descriptor);
    return { output: () => readFileSync(log, 'utf8'), exited: new Promise((resolve) => child.on('exit', resolve)) };
  }

  /** The body that a server inside answers with; throws on an HTTP error. */
  get(url: string): Promise<string> {
    return this.run(['curl', '--silent', '--show-error', '--fail-with-body', '--noproxy', '*', '-m', '30', url]);
  }

  async getJson<T>(url: string): Promise<T> {
    return JSON.parse(await this.get(url)) as T;
  }

  /** Ends every process inside. `FLINKPLAN_KEEP=1` keeps the scratch folder, with its logs. */
  async close(): Promise<void> {
    if (this.holder.exitCode === null) {
      this.holder.stdin?.end();
      await once(this.holder, 'exit');
    }
    if (process.env.FLINKPLAN_KEEP) process.stderr.write(`kept ${this.folder}\n`);
    else rmSync(this.folder, { recursive: true, force: true });
  }
}
