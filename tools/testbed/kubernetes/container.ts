import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, closeSync, openSync } from 'node:fs';
import { attempt, type RunResult } from '../run';
import type { Sandbox } from '../sandbox';
import { prepareLaunch, type Launch, type PodSetting } from './launch';
import type { Container, ContainerStatus, Ending } from './objects';
import { pause } from './pause';
import { perform, verdicts, type ProbeTarget } from './probes';
import { childrenOf, commandLines } from './processes';

/** One container of a pod, through all its restarts. */
export class RunningContainer {
  /** A container of another image is not run. It counts as healthy, so that the rest of its pod goes on. */
  readonly skipped: boolean;
  state: ContainerStatus['state'] = { waiting: { reason: 'PodInitializing' } };
  started = false;
  private ready = false;
  private runs = 0;
  private lastEnding?: Ending;
  private current?: { child: ChildProcess; launch: Launch; target: ProbeTarget; ended: AbortSignal };
  private readonly stopping = new AbortController();

  constructor(
    private readonly sandbox: Sandbox,
    readonly spec: Container,
    readonly logFile: string,
  ) {
    this.skipped = !spec.image.includes('flink');
    appendFileSync(logFile, '');
  }

  get status(): ContainerStatus {
    const { spec, state, started, ready } = this;
    const [restartCount, lastState] = [Math.max(this.runs - 1, 0), { terminated: this.lastEnding }];
    return { name: spec.name, image: spec.image, imageID: '', state, started, ready, restartCount, lastState };
  }

  /** Runs until the restart policy or `stop()` ends it. */
  async run(setting: PodSetting, restartPolicy: string): Promise<void> {
    const { signal } = this.stopping;
    const isStopping = (): boolean => signal.aborted;
    while (!isStopping()) {
      const launch = await prepareLaunch(setting, this.spec).catch((error: unknown) => {
        this.state = { waiting: { reason: 'CreateContainerConfigError', message: String(error) } };
      });
      if (launch && !isStopping()) {
        const exitCode = await this.runOnce(setting, launch);
        const ending = endingOf(exitCode);
        if (isStopping() || restartPolicy === 'Never' || (restartPolicy === 'OnFailure' && exitCode === 0)) {
          this.state = { terminated: ending };
          return;
        }
        this.lastEnding = ending;
        this.state = { waiting: { reason: 'CrashLoopBackOff' } };
      }
      // Shorter than a kubelet's back-off, which reaches five minutes.
      await pause(Math.min(2 ** this.runs, 10), signal);
    }
  }

  /** Reports a skipped container as running, or as done. */
  pretend(as: 'running' | 'done'): void {
    this.started = this.ready = as === 'running';
    this.state = as === 'running' ? { running: { startedAt: timestamp() } } : { terminated: endingOf(0) };
  }

  async stop(graceSeconds: number): Promise<void> {
    this.stopping.abort();
    if (this.skipped && this.started) this.pretend('done');
    await this.terminate(graceSeconds);
  }

  /** Ends the present run: the preStop hook, SIGTERM, and after the grace period SIGKILL. */
  async terminate(graceSeconds: number): Promise<void> {
    if (!this.current) return;
    const { child, target, ended } = this.current;
    if (graceSeconds > 0) {
      const graceOver = pause(graceSeconds, ended);
      const hook = this.spec.lifecycle?.preStop;
      if (hook) await perform(target, hook, graceSeconds).catch(() => false);
      send(child, 'SIGTERM');
      await graceOver;
    }
    while (!ended.aborted) {
      send(child, 'SIGKILL');
      await pause(0.1, ended);
    }
  }

  commandLines(): string[][] {
    const pid = this.current && mainProcess(this.current.child);
    return pid ? commandLines(pid) : [];
  }

  async exec(command: readonly string[], timeoutSeconds: number): Promise<RunResult> {
    const pid = this.current && mainProcess(this.current.child);
    if (!this.current || !pid) throw new Error(`container ${this.spec.name} is not running`);
    const namespaces = ['--mount', '--uts', '--ipc', '--net', '--pid', '--root'];
    const limited = ['timeout', '--signal=KILL', String(timeoutSeconds), ...command];
    return attempt(['nsenter', `--target=${pid}`, ...namespaces, '--', ...this.current.launch.identity, ...limited]);
  }

  private async runOnce({ ip, pod }: PodSetting, launch: Launch): Promise<number> {
    const log = openSync(this.logFile, 'a');
    const [program, ...args] = this.sandbox.enter(launch.command);
    const child = spawn(program, args, { stdio: ['ignore', log, log] });
    closeSync(log);
    const ending = new AbortController();
    const target = { sandbox: this.sandbox, ip, container: this.spec, exec: this.exec.bind(this) };
    this.current = { child, launch, target, ended: ending.signal };
    this.runs++;
    this.state = { running: { startedAt: timestamp() } };
    void this.probe(target, ending.signal, pod.spec.terminationGracePeriodSeconds);

    const [exitCode] = (await once(child, 'exit').catch(() => [128])) as [number | null];
    ending.abort();
    this.current = undefined;
    this.started = this.ready = false;
    return exitCode ?? 137;
  }

  private async probe(target: ProbeTarget, ended: AbortSignal, graceSeconds: number): Promise<void> {
    const { startupProbe, readinessProbe, livenessProbe } = this.spec;
    const fail = (probe: string): Promise<void> => {
      appendFileSync(this.logFile, `pod runner: the ${probe} probe failed\n`);
      return this.terminate(graceSeconds);
    };
    if (startupProbe) {
      const verdict = await verdicts(target, startupProbe, ended).next();
      if (verdict.done) return;
      if (!verdict.value) return fail('startup');
    }
    this.started = true;
    this.ready = !readinessProbe;
    const watchReadiness = async (): Promise<void> => {
      if (readinessProbe) for await (const passed of verdicts(target, readinessProbe, ended)) this.ready = passed;
    };
    void watchReadiness();
    if (!livenessProbe) return;
    for await (const passed of verdicts(target, livenessProbe, ended)) {
      if (!passed && !this.stopping.signal.aborted) return fail('liveness');
    }
  }
}

/** Our child is nsenter, its child is bubblewrap, and the next is the container's process 1. */
function mainProcess({ pid, exitCode, signalCode }: ChildProcess): number | undefined {
  return pid && exitCode === null && signalCode === null ? childrenOf(pid).flatMap(childrenOf)[0] : undefined;
}

function send(child: ChildProcess, signal: NodeJS.Signals): void {
  const pid = mainProcess(child);
  try {
    if (pid) process.kill(pid, signal);
  } catch {
    // It has just ended.
  }
}

function endingOf(exitCode: number): Ending {
  return { exitCode, reason: exitCode === 0 ? 'Completed' : 'Error', finishedAt: timestamp() };
}

export function timestamp(): string {
  return new Date().toISOString().replace(/\.\d+/, '');
}
