export interface Address {
  readonly secure: boolean;
  /** A name or IP address, or `*` for all of them. */
  readonly hostname: string;
  readonly port: number;
  /** Once it is listening with HTTPS: the names by which its certificate lets other computers call it. */
  readonly certifiedNames?: readonly string[];
}

const listeningUrl = /^(https?):\/\/(\[[\da-f:.]+\]|[^\s/:?#@[\]]+)(?::(\d+))?\/?$/i;

/** Reads a URL to listen on, where `*` and `+` mean every address, as they do for .NET's HttpListener. */
export function parseAddress(url: string): Address {
  const [, scheme, name, digits] = listeningUrl.exec(url) ?? [];
  const secure = scheme?.toLowerCase() === 'https';
  const port = Number(digits ?? (secure ? 443 : 80));
  if (!name || port > 65_535) {
    throw new TypeError(`'${url}' is not an address to listen on. Write one like http://127.0.0.1:1337/.`);
  }
  return { secure, hostname: name === '+' ? '*' : name.replace(/^\[|\]$/g, ''), port };
}

export const formatAddress = ({ secure, hostname, port }: Address): string =>
  `${secure ? 'https' : 'http'}://${hostname.includes(':') ? `[${hostname}]` : hostname}:${port}/`;

export const isEveryAddress = (hostname: string): boolean => ['*', '0.0.0.0', '::'].includes(hostname);

/** Where a client on this computer reaches a host that listens on `address`. */
export const localUrl = (address: Address): string =>
  formatAddress(isEveryAddress(address.hostname) ? { ...address, hostname: '127.0.0.1' } : address);

export const isLoopbackName = (hostname: string): boolean =>
  /^(localhost|127(\.\d{1,3}){3}|::1|::ffff:127(\.\d{1,3}){3})$/i.test(hostname);

/** A socket that listens on both families reports an IPv4 peer as `::ffff:1.2.3.4`. */
export const plainAddress = (address: string): string => address.replace(/^::ffff:(?=\d+\.)|%.*$/gi, '');
