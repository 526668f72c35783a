import { NODE_IP, SERVICE_RANGE } from './addresses';
import type { Api } from './api';
import type { EndpointSlice, Service } from './objects';

interface Backend {
  readonly ip: string;
  readonly hostname?: string;
  readonly ports: NonNullable<EndpointSlice['ports']>;
}

export interface RoutedService extends Service {
  readonly backends: readonly Backend[];
}

/** The real EndpointSlice controller has applied selectors, readiness and `publishNotReadyAddresses`. */
export async function readServices(api: Api): Promise<RoutedService[]> {
  const services = await api.list<Service>('/api/v1/services');
  const slices = await api.list<EndpointSlice>('/apis/discovery.k8s.io/v1/endpointslices');
  return services.map((service) => {
    const { name, namespace } = service.metadata;
    const backends = slices
      .filter(({ metadata }) => metadata.namespace === namespace)
      .filter(({ metadata }) => metadata.labels?.['kubernetes.io/service-name'] === name)
      .flatMap(({ endpoints, ports }) =>
        (endpoints ?? [])
          .filter(({ conditions }) => conditions.ready)
          .map(({ addresses: [ip], hostname }) => ({ ip, hostname, ports: ports ?? [] })),
      );
    return { ...service, backends };
  });
}

/** In place of the cluster's DNS: lines of a hosts file, as seen from one namespace. */
export function hostsLines(services: readonly RoutedService[], from: string): string[] {
  return services.flatMap(({ metadata: { name, namespace }, spec: { clusterIP }, backends }) => {
    const suffixes = [`.${namespace}.svc.cluster.local`, `.${namespace}.svc`, `.${namespace}`];
    if (namespace === from) suffixes.push('');
    const line = (ip: string, host: string): string => [ip, ...suffixes.map((suffix) => host + suffix)].join(' ');
    if (clusterIP !== 'None') return clusterIP ? [line(clusterIP, name)] : [];
    // The first line of an address answers reverse look-ups, which must name the pod and not the whole Service.
    return backends.flatMap(({ ip, hostname = ip.replaceAll('.', '-') }) => [
      line(ip, `${hostname}.${name}`),
      line(ip, name),
    ]);
  });
}

/** In place of kube-proxy. Each network namespace translates its own connections, so nothing has to forward. */
export function nftablesRules(services: readonly RoutedService[]): string {
  const rules = services.flatMap(({ spec: { clusterIP, ports = [] }, backends }) =>
    ports.flatMap(({ name = '', port, nodePort }) => {
      if (!clusterIP || clusterIP === 'None') return [];
      const fronts = [`ip daddr ${clusterIP} tcp dport ${port}`];
      if (nodePort) fronts.push(`ip daddr ${NODE_IP} tcp dport ${nodePort}`);
      const targets = backends.flatMap((backend) =>
        backend.ports.filter((target) => target.name === name).map((target) => `${backend.ip}:${target.port}`),
      );
      return fronts.flatMap((front) =>
        targets.map((target, index) => {
          const left = targets.length - index;
          return `${front} ${left > 1 ? `meta random < ${Math.floor(2 ** 32 / left)} ` : ''}dnat to ${target}`;
        }),
      );
    }),
  );
  return `table ip services
    delete table ip services
    table ip services {
      chain translate {
        type nat hook output priority -100
        ${rules.join('\n')}
      }
      chain refuse {
        type filter hook output priority 0
        ip daddr ${SERVICE_RANGE} meta l4proto tcp reject with tcp reset
      }
    }\n`;
}
