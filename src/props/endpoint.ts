export interface Endpoint {
  readonly isTls: boolean;
  readonly host: string;
  readonly port: number;
  /** The path, which starts with a slash and does not end with one. It is empty if the URL has none. */
  readonly path: string;
}

/** Splits a `Url` prop, for the clients that have separate options for the host and the port. */
export function parseEndpoint(url: string): Endpoint {
  const { protocol, hostname, port, pathname } = new URL(url);
  const isTls = protocol === 'https:';
  return { isTls, host: hostname, port: Number(port || (isTls ? 443 : 80)), path: pathname.replace(/\/+$/, '') };
}
