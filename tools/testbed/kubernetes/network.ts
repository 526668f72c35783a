import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from '../run';
import type { Sandbox } from '../sandbox';
import { NODE_IP, NODE_NAME, SERVICE_RANGE, podAddress } from './addresses';
import type { Pod } from './objects';
import { hostsLines, nftablesRules, type RoutedService } from './services';

/** A place in the network: a namespace of its own on the bridge, or the node's. */
export interface Attachment {
  readonly ip: string;
  readonly hostname: string;
  readonly hostsFile: string;
  /** The command line that runs `command` there, from inside the sandbox. */
  enter(command: Command): Command;
}

interface Member extends Attachment {
  readonly namespace: string;
  readonly ownNames: readonly string[];
  readonly link?: string;
  hosts?: string;
  rules?: string;
}

/** A bridge in the sandbox with the pods on it, and each member's view of the Services. */
export class Network {
  private readonly members = new Set<Member>();
  private services: readonly RoutedService[] = [];
  private serial = 0;

  private constructor(private readonly sandbox: Sandbox) {}

  static async create(sandbox: Sandbox): Promise<Network> {
    const setup = [
      // Without an address of its own a bridge borrows a port's, and changes it as pods come and go.
      'link add pods address 02:00:00:00:00:01 type bridge',
      `address add ${NODE_IP}/16 dev pods`,
      'link set pods up',
      `route add ${SERVICE_RANGE} dev pods`,
    ];
    await sandbox.run(['ip', '-batch', '-'], { input: setup.join('\n') });
    return new Network(sandbox);
  }

  /** The node's own network, with the names of the Services as seen from a namespace. */
  onNode(namespace: string, aliases: readonly string[] = []): Promise<Attachment> {
    return this.add({
      ip: NODE_IP,
      hostname: NODE_NAME,
      hostsFile: join(this.sandbox.folder, `hosts-${this.serial++}`),
      enter: (command) => command,
      namespace,
      ownNames: [`${NODE_IP} ${NODE_NAME}`, ...aliases],
    });
  }

  async attach({ metadata: { name, namespace }, spec }: Pod, folder: string): Promise<Attachment> {
    const aliases = (spec.hostAliases ?? []).map(({ ip, hostnames }) => [ip, ...hostnames].join(' '));
    if (spec.hostNetwork) return this.onNode(namespace, aliases);

    const serial = this.serial++;
    const [ip, link, handle] = [podAddress(serial), `pod${serial}`, join(folder, `network-${serial}`)];
    const enter = (command: Command): Command => ['nsenter', `--net=${handle}`, '--', ...command];
    writeFileSync(handle, '');
    await this.sandbox.run(['unshare', `--net=${handle}`, 'true']);
    const outside = [`link add ${link} type veth peer name eth0 netns ${handle}`, `link set ${link} master pods up`];
    await this.sandbox.run(['ip', '-batch', '-'], { input: outside.join('\n') });
    const inside = [
      'link set lo up',
      `address add ${ip}/16 dev eth0`,
      'link set eth0 up',
      `route add ${SERVICE_RANGE} dev eth0`,
    ];
    await this.sandbox.run(enter(['ip', '-batch', '-']), { input: inside.join('\n') });

    const hostname = (spec.hostname ?? name).slice(0, 63).replace(/[-.]+$/, '');
    const qualified = spec.subdomain ? `${hostname}.${spec.subdomain}.${namespace}.svc.cluster.local ` : '';
    const ownNames = [`${ip} ${qualified}${hostname}`, ...aliases];
    return this.add({ ip, hostname, hostsFile: join(folder, 'hosts'), enter, namespace, ownNames, link });
  }

  async detach(attachment: Attachment): Promise<void> {
    const member = [...this.members].find((candidate) => candidate === attachment);
    if (!member) return;
    this.members.delete(member);
    if (member.link) await this.sandbox.attempt(['ip', 'link', 'delete', member.link]);
  }

  /** What a Service's name resolves to from a namespace. */
  addressOf(namespace: string, host: string): string {
    const lines = hostsLines(this.services, namespace).map((line) => line.split(' '));
    const address = lines.find((words) => words.includes(host))?.[0];
    if (!address) throw new Error(`${host} does not resolve in ${namespace}`);
    return address;
  }

  async publish(services: readonly RoutedService[]): Promise<void> {
    this.services = services;
    for (const member of this.members) await this.update(member);
  }

  private async add(member: Member): Promise<Attachment> {
    writeFileSync(member.hostsFile, '', { mode: 0o644 });
    await this.update(member);
    this.members.add(member);
    return member;
  }

  private async update(member: Member): Promise<void> {
    const lines = ['127.0.0.1 localhost', ...member.ownNames, ...hostsLines(this.services, member.namespace)];
    const hosts = `${lines.join('\n')}\n`;
    if (hosts !== member.hosts) {
      // In place, because the file is mounted; and never empty, because it may be read at any moment.
      writeFileSync(member.hostsFile, hosts, { flag: 'r+' });
      truncateSync(member.hostsFile, Buffer.byteLength(hosts));
      member.hosts = hosts;
    }
    const rules = nftablesRules(this.services);
    if (rules !== member.rules) {
      const file = `${member.hostsFile}.nft`;
      writeFileSync(file, rules);
      await this.sandbox.run(member.enter(['nft', '--file', file]));
      member.rules = rules;
    }
  }
}
