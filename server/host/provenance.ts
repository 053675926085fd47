import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { isLoopbackName, plainAddress } from './address.ts';

// Where a request really comes from. A browser lends its computer's address and its cookies to any site that it
// visits, and a proxy lends its address to anyone, so neither proves anything alone.

const forwardingHeader =
  /forwarded|^via$|(?:real|client|connecting|originating|remote)-ip|^x-(?:remote-addr|original-)/;
const privateName = /^[^.]+$|\.(?:local|lan|home|internal|localdomain|home\.arpa)$/;

export const peerOf = ({ socket }: IncomingMessage): string => plainAddress(socket.remoteAddress ?? '');

const hostnameOf = ({ headers }: IncomingMessage): string =>
  (headers.host ?? '').replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');

export const isSecure = ({ socket, headers }: IncomingMessage): boolean =>
  'encrypted' in socket || headers['x-forwarded-proto'] === 'https';

const plainHost = /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i;

/** As the caller wrote it, before any proxy. It ends up in source code, so it is empty unless the name is plain. */
export function originOf(req: IncomingMessage): string {
  const name = String(req.headers['x-forwarded-host'] ?? req.headers.host ?? '');
  return plainHost.test(name) ? `${isSecure(req) ? 'https' : 'http'}://${name}` : '';
}

export function isForwarded({ headers }: IncomingMessage): boolean {
  for (const name in headers) if (forwardingHeader.test(name)) return true;
  return false;
}

/** A page of another site, or of another port, made it. */
export function isFromAnotherSite(req: IncomingMessage): boolean {
  const { origin, referer, host, 'sec-fetch-site': site, 'x-forwarded-host': publicHost } = req.headers;
  if (site !== undefined && site !== 'same-origin' && site !== 'none') return true;
  const page = origin ?? referer;
  // A proxy may have rewritten Host, and then only the browser can tell.
  if (page === undefined || (site === 'same-origin' && isForwarded(req))) return false;
  const own = `${isSecure(req) ? 'https' : 'http'}://${String(publicHost ?? host)}/`;
  return !`${page}/`.toLowerCase().startsWith(own.toLowerCase());
}

export const isFromThisComputer = (req: IncomingMessage): boolean =>
  isLoopbackName(req.socket.remoteAddress ?? '') &&
  isLoopbackName(hostnameOf(req)) &&
  !isForwarded(req) &&
  !isFromAnotherSite(req);

/** A page cannot remove either header, and programs that imitate a browser rarely send both. */
export const isBrowser = ({ headers }: IncomingMessage): boolean =>
  headers['accept-language'] !== undefined && (headers['user-agent']?.startsWith('Mozilla/') ?? false);

/** Over plain HTTP a browser sends no Sec-Fetch-Site, so another site's hidden image looks just like this. */
export const isFromUnknownPage = (req: IncomingMessage): boolean =>
  !(req.headers['sec-fetch-site'] ?? req.headers.origin ?? req.headers.referer) && isBrowser(req);

/** DNS rebinding: a site can point its own public name at this host, and its pages then pass for this host's. */
export function mayBeRebound(req: IncomingMessage): boolean {
  if (!isBrowser(req) || 'encrypted' in req.socket) return false;
  const name = hostnameOf(req).toLowerCase();
  return !isIP(name) && !privateName.test(name) && name !== hostname().toLowerCase();
}
