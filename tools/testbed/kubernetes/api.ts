import { request } from 'node:http';
import type { Reference } from './objects';

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The API server as its administrator. A Unix socket crosses the network namespace, and costs no process a call. */
export class Api {
  constructor(private readonly socketPath: string) {}

  send<T>(method: 'GET' | 'POST' | 'PATCH' | 'DELETE', path: string, body?: object): Promise<T> {
    const payload = body ? JSON.stringify(body) : '';
    const headers = {
      'content-type': method === 'PATCH' ? 'application/merge-patch+json' : 'application/json',
      'content-length': Buffer.byteLength(payload),
    };
    return new Promise<string>((resolve, reject) => {
      request({ socketPath: this.socketPath, agent: false, method, path, headers }, (response) => {
        let text = '';
        response.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
        response.on('error', reject).on('end', () => {
          const status = response.statusCode ?? 500;
          if (status < 300) resolve(text);
          else reject(new ApiError(status, `${method} ${path}: ${text}`));
        });
      })
        .on('error', reject)
        .end(payload);
    }).then((text) => JSON.parse(text) as T);
  }

  async list<T>(path: string): Promise<T[]> {
    return (await this.send<{ items: T[] }>('GET', path)).items;
  }

  /** The entries of a ConfigMap or Secret; none if it is optional and missing. */
  async entries(namespace: string, kind: 'configmaps' | 'secrets', source: Reference): Promise<Map<string, Buffer>> {
    type Stored = Partial<Record<'data' | 'binaryData', Record<string, string>>>;
    const { data = {}, binaryData = {} } = await this.send<Stored>(
      'GET',
      `/api/v1/namespaces/${namespace}/${kind}/${source.name}`,
    ).catch((error: unknown): Stored => {
      if (source.optional && error instanceof ApiError && error.status === 404) return {};
      throw error;
    });
    const decode = (values: Record<string, string>, encoding: BufferEncoding): [string, Buffer][] =>
      Object.entries(values).map(([key, value]) => [key, Buffer.from(value, encoding)]);
    return new Map([...decode(data, kind === 'secrets' ? 'base64' : 'utf8'), ...decode(binaryData, 'base64')]);
  }

  /** A service account's token; with `boundObjectRef` in `spec` it ends with that object. */
  async token(namespace: string, serviceAccount: string, spec: object = {}): Promise<string> {
    const path = `/api/v1/namespaces/${namespace}/serviceaccounts/${serviceAccount}/token`;
    const body = { spec: { expirationSeconds: 86_400, ...spec } };
    return (await this.send<{ status: { token: string } }>('POST', path, body)).status.token;
  }
}
