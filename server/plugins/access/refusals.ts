import type { IncomingMessage } from 'node:http';
import { isLoopbackName } from '../../host/address.ts';
import { HttpError } from '../../host/errors.ts';
import { keysOf } from '../../host/keys.ts';
import { isBrowser, isFromAnotherSite, peerOf } from '../../host/provenance.ts';
import type { RoleCaller } from './caller.ts';
import { cookiesOf, sessionCookie, sessionOf } from './credentials.ts';

export function unauthorized(req: IncomingMessage, reason?: string): HttpError {
  const hasEndedSession = !reason && !keysOf(req) && sessionOf(req);
  // .NET clients send their credentials only after a lone Basic challenge. A browser would answer that one with
  // a password box, and then lend what was typed to every site.
  const challenge = `${isBrowser(req) ? 'Bearer' : 'Basic'} realm="Ticketrail"`;
  const headers: Record<string, string> = { 'WWW-Authenticate': challenge };
  // A session that has ended would otherwise keep this computer's browser out of the console.
  if (hasEndedSession && isBrowser(req) && !isFromAnotherSite(req))
    headers['Set-Cookie'] = sessionCookie(req);
  return new HttpError(401, 'Unauthorized', reason ?? reasonFor(req), { headers });
}

function reasonFor(req: IncomingMessage): string {
  if (keysOf(req)) return 'This key is not known here. It may have been revoked.';
  if (isFromAnotherSite(req)) return 'A page of another site or port made this request, so it needs a key.';
  if (sessionOf(req)) return 'This session has ended. Sign in again at /auth.';
  if (cookiesOf(req).length > 0) return 'This browser is no longer paired. Pair it again at /pair.';
  const advice = 'Send a key as "Authorization: Bearer KEY", or pair this browser at /pair.';
  return isLoopbackName(peerOf(req))
    ? `${advice} This computer needs one too with --require-key, through a proxy, or under any name but localhost.`
    : advice;
}

export const forbidden = ({ role }: RoleCaller, what: string): HttpError =>
  new HttpError(403, 'Forbidden', `A device with the role ${role} may not use ${what}.`);

export const unprovenPage = (name: string): HttpError =>
  new HttpError(403, 'Forbidden', `${name} makes a change, so a browser must send it as a POST.`);
