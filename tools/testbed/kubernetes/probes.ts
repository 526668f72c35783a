import type { Command, RunResult } from '../run';
import type { Sandbox } from '../sandbox';
import type { Action, Container, Probe } from './objects';
import { pause } from './pause';

export interface ProbeTarget {
  readonly sandbox: Sandbox;
  readonly ip: string;
  readonly container: Container;
  exec(command: readonly string[], timeoutSeconds: number): Promise<RunResult>;
}

/** Performs a probe's or a hook's action once, from the node, as a kubelet does. */
export async function perform(target: ProbeTarget, action: Action, timeoutSeconds: number): Promise<boolean> {
  if (action.exec) return (await target.exec(action.exec.command, timeoutSeconds)).status === 0;

  const { httpGet, tcpSocket } = action;
  const named = (httpGet ?? tcpSocket)?.port;
  const port = typeof named === 'string' ? target.container.ports?.find((p) => p.name === named)?.containerPort : named;
  if (port === undefined) return false;
  const seconds = String(timeoutSeconds);
  const url = httpGet && `${httpGet.scheme.toLowerCase()}://${target.ip}:${port}/${httpGet.path.replace(/^\//, '')}`;
  // With a socket for its input, bash may take itself for a remote shell and read ~/.bashrc, which can be slow.
  const command: Command = url
    ? ['curl', '--silent', '--fail', '--insecure', '--noproxy', '*', '--max-time', seconds, url]
    : ['timeout', seconds, 'bash', '--norc', '-c', `: <>/dev/tcp/${target.ip}/${port}`];
  return (await target.sandbox.attempt(command)).status === 0;
}

/** Yields the probe's verdict whenever it has reached a threshold, until `ended`. */
export async function* verdicts(target: ProbeTarget, probe: Probe, ended: AbortSignal): AsyncGenerator<boolean> {
  let [last, streak] = [false, 0];
  await pause(probe.initialDelaySeconds ?? 0, ended);
  const hasEnded = (): boolean => ended.aborted;
  while (!hasEnded()) {
    const passed = await perform(target, probe, probe.timeoutSeconds).catch(() => false);
    [last, streak] = [passed, passed === last ? streak + 1 : 1];
    if (!hasEnded() && streak >= (passed ? probe.successThreshold : probe.failureThreshold)) yield passed;
    await pause(probe.periodSeconds, ended);
  }
}
