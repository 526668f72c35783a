export interface Endpoint {
  readonly isTls: boolean;
  readonly host: string;
  readonly port: number;
  /** Empty, or with a slash in front and none behind. */
  readonly path: string;
}

/** A `Url` prop, for a client that takes its parts one by one. */
export function parseEndpoint(url: string): Endpoint {
  const { protocol, hostname, port, pathname } = new URL(url);
  const isTls = protocol === 'https:';
  return { isTls, host: hostname, port: Number(port || (isTls ? 443 : 80)), path: pathname.replace(/\/+$/, '') };
}
