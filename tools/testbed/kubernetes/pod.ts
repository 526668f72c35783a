import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../sandbox';
import { NODE_IP, NODE_NAME } from './addresses';
import type { Api } from './api';
import { RunningContainer, timestamp } from './container';
import type { Image } from './image';
import type { PodSetting } from './launch';
import type { Attachment, Network } from './network';
import type { Container, Pod } from './objects';
import { pause } from './pause';
import { prepareVolume, type PreparedVolume } from './volumes';

/** What the pods of a namespace run on. */
export interface Node {
  readonly sandbox: Sandbox;
  readonly api: Api;
  readonly network: Network;
  readonly image: Image;
  readonly folders: { readonly pods: string; readonly node: string; readonly claims: string };
}

/** The life of one pod: network, volumes, init containers, containers, and the status that follows from them. */
export class RunningPod {
  readonly folder: string;
  readonly initContainers: readonly RunningContainer[];
  readonly containers: readonly RunningContainer[];
  private readonly path: string;
  private readonly startTime = timestamp();
  private readonly stopping = new AbortController();
  private readonly life: Promise<void>;
  private attachment?: Attachment;
  private initialized = false;
  private ended = false;
  private reported = '';
  private readiness = { ready: false, since: this.startTime };

  constructor(
    private readonly node: Node,
    readonly pod: Pod,
  ) {
    const { name, namespace, uid } = pod.metadata;
    this.path = `/api/v1/namespaces/${namespace}/pods/${name}`;
    this.folder = join(node.folders.pods, `${name}-${uid.slice(0, 8)}`);
    mkdirSync(this.folder, { recursive: true });
    const create = (spec: Container): RunningContainer =>
      new RunningContainer(node.sandbox, spec, join(this.folder, `${spec.name}.log`));
    this.initContainers = (pod.spec.initContainers ?? []).map(create);
    this.containers = pod.spec.containers.map(create);
    this.life = this.live();
  }

  get isStopping(): boolean {
    return this.stopping.signal.aborted;
  }

  /** Ends the containers, then the sidecars among the init containers. */
  async stop(graceSeconds: number): Promise<void> {
    this.stopping.abort();
    const deadline = Date.now() + graceSeconds * 1000;
    await Promise.all(this.containers.map((container) => container.stop(graceSeconds)));
    await Promise.all(this.initContainers.map((container) => container.stop((deadline - Date.now()) / 1000)));
    await this.life;
  }

  /** Tells the API server what has changed. A pod that has ended after its deletion began is removed for good. */
  async report({ metadata: { uid, deletionGracePeriodSeconds } }: Pod): Promise<void> {
    const { ended } = this;
    // The uid keeps the patch off a successor of the same name.
    const patch = { metadata: { uid }, status: this.status() };
    if (JSON.stringify(patch) !== this.reported) await this.node.api.send('PATCH', `${this.path}/status`, patch);
    this.reported = JSON.stringify(patch);
    if (ended && deletionGracePeriodSeconds) await this.remove();
  }

  async remove(): Promise<void> {
    const options = { gracePeriodSeconds: 0, preconditions: { uid: this.pod.metadata.uid } };
    await this.node.api.send('DELETE', this.path, options);
  }

  private async live(): Promise<void> {
    const setting = await this.setUp();
    const sidecars: Promise<void>[] = [];
    if (setting && (await this.initialize(setting, sidecars))) {
      this.initialized = true;
      const run = this.containers.filter(({ skipped }) => !skipped);
      for (const container of this.containers) if (container.skipped) container.pretend('running');
      await Promise.all(run.map((container) => container.run(setting, this.pod.spec.restartPolicy)));
      while (run.length === 0 && !this.isStopping) await pause(60, this.stopping.signal);
    }
    const grace = this.pod.spec.terminationGracePeriodSeconds;
    await Promise.all([...this.containers, ...this.initContainers].map((container) => container.stop(grace)));
    await Promise.all(sidecars);
    if (this.attachment) await this.node.network.detach(this.attachment).catch(() => undefined);
    this.ended = true;
  }

  /** Tries again while something is missing: Flink, for one, creates a Deployment before its ConfigMaps. */
  private async setUp(): Promise<PodSetting | undefined> {
    const { pod, folder } = this;
    const { api, image, folders } = this.node;
    let bound = pod.spec.nodeName !== undefined;
    while (!this.isStopping) {
      try {
        // A pod without a node would be deleted at once, with no grace period.
        const binding = { metadata: { name: pod.metadata.name, uid: pod.metadata.uid }, target: { name: NODE_NAME } };
        if (!bound) await api.send('POST', `${this.path}/binding`, binding);
        bound = true;
        const network = (this.attachment ??= await this.node.network.attach(pod, folder));
        const placed = { api, pod, ip: network.ip };
        const volumes = new Map<string, PreparedVolume>();
        for (const volume of pod.spec.volumes ?? []) {
          volumes.set(volume.name, await prepareVolume(placed, volume, { ...folders, pod: folder }));
        }
        return { ...placed, folder, image, network, volumes };
      } catch (error) {
        const waiting = { reason: 'ContainerCreating', message: String(error) };
        for (const container of this.containers) container.state = { waiting };
        await pause(1, this.stopping.signal);
      }
    }
    return undefined;
  }

  private async initialize(setting: PodSetting, sidecars: Promise<void>[]): Promise<boolean> {
    for (const container of this.initContainers) {
      const isSidecar = container.spec.restartPolicy === 'Always';
      if (container.skipped) {
        container.pretend(isSidecar ? 'running' : 'done');
      } else if (isSidecar) {
        sidecars.push(container.run(setting, 'Always'));
        while (!container.started && !this.isStopping) await pause(0.2, this.stopping.signal);
      } else {
        await container.run(setting, this.pod.spec.restartPolicy === 'Never' ? 'Never' : 'OnFailure');
        if (container.state.terminated?.exitCode !== 0) return false;
      }
    }
    return !this.isStopping;
  }

  private status(): object {
    const sidecars = this.initContainers.filter(({ spec }) => spec.restartPolicy === 'Always');
    const ready = [...sidecars, ...this.containers].every(({ status }) => status.ready);
    if (ready !== this.readiness.ready) this.readiness = { ready, since: timestamp() };
    const condition = (type: string, holds: boolean, lastTransitionTime = this.startTime): object => ({
      type,
      status: holds ? 'True' : 'False',
      lastTransitionTime,
    });
    const ip = this.attachment?.ip;
    return {
      phase: this.phase(),
      startTime: this.startTime,
      hostIP: NODE_IP,
      ...(ip ? { podIP: ip, podIPs: [{ ip }] } : {}),
      conditions: [
        condition('PodScheduled', true),
        condition('Initialized', this.initialized),
        condition('ContainersReady', ready, this.readiness.since),
        condition('Ready', ready, this.readiness.since),
      ],
      initContainerStatuses: this.initContainers.map(({ status }) => status),
      containerStatuses: this.containers.map(({ status }) => status),
    };
  }

  private phase(): string {
    if (this.ended) return this.containers.every((c) => c.state.terminated?.exitCode === 0) ? 'Succeeded' : 'Failed';
    const hasRun = this.containers.every(({ status }) => !status.state.waiting || status.lastState.terminated);
    return hasRun ? 'Running' : 'Pending';
  }
}
