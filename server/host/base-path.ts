import type { IncomingMessage } from 'node:http';
import { isInProcess } from './in-process.ts';

/** Gives it with a leading slash and no closing one, or empty. */
export function readBasePath(given = ''): string {
  const path = given.replace(/^\/?/, '/').replace(/\/$/, '');
  if (/^(\/[\w~-][\w.~-]*)*$/.test(path)) return path;
  throw new TypeError(
    `'${given}' cannot be a basePath. Write one like /svc, with letters, digits and hyphens.`,
  );
}

/** Takes the prefix off the request's URL, unless what passed the request on has done that. */
export function stripBasePath(req: IncomingMessage & { originalUrl?: string }, basePath: string): void {
  const { url = '/', originalUrl = url } = req;
  // Express keeps the whole URL in originalUrl.
  if (isInProcess(req.socket) || originalUrl.length - url.length >= basePath.length - 1) return;
  const rest = url.slice(basePath.length);
  if (url.toLowerCase().startsWith(basePath.toLowerCase()) && /^([/?]|$)/.test(rest))
    req.url = rest.replace(/^\/?/, '/');
}
