import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isSecure } from '../../host/provenance.ts';

/** The key of a paired browser. A browser sends those of every host on one computer, whatever their ports. */
export interface KeyCookie {
  readonly name: string;
  readonly key: string;
}

// A page on plain HTTP cannot replace a Secure cookie, so one name for both would outlive turning HTTPS off.
const [plainName, secureName] = ['ticketrail', '__Host-ticketrail'];
const cookiePattern = /(?:^|;) *((?:__Host-)?ticketrail(?:-[\da-f]{8})?)=([\w-]+)/g;
// The longest that browsers allow. Every check-in starts it anew.
const cookieSeconds = 400 * 24 * 60 * 60;

/** Secure ones come first. */
export const cookiesOf = ({ headers }: IncomingMessage): KeyCookie[] =>
  [...(headers.cookie?.matchAll(cookiePattern) ?? [])]
    .map(([, name = '', key = '']) => ({ name, key }))
    .sort((a, b) => Number(b.name.startsWith(secureName)) - Number(a.name.startsWith(secureName)));

/** Takes the place of `own`, the cookie that this host gave before, and never that of another host's. */
export function setCookie(res: ServerResponse, key: string, own?: KeyCookie): void {
  const secure = isSecure(res.req);
  const usual = secure ? secureName : plainName;
  const isTaken = cookiesOf(res.req).some(({ name }) => name === usual);
  const free = isTaken ? `${usual}-${randomBytes(4).toString('hex')}` : usual;
  const name = own?.name.startsWith(usual) ? own.name : free;
  const attributes = `Path=/; Max-Age=${cookieSeconds}; HttpOnly; SameSite=Strict${secure ? '; Secure' : ''}`;
  res.setHeader('Set-Cookie', `${name}=${key}; ${attributes}`);
}

// ServiceStack's name, which its clients look for. The prefix tells ours from that of another server on this computer.
const sessionPattern = /(?:^|;) *ss-id=(tr_[\w-]+)/;

export const sessionOf = ({ headers: { cookie } }: IncomingMessage): string | undefined =>
  cookie === undefined ? undefined : sessionPattern.exec(cookie)?.[1];

/** The value of Set-Cookie for a session or, without one, for removing the cookie. */
export function sessionCookie(req: IncomingMessage, session = '', isLasting = false): string {
  const lasting = isLasting ? `; Max-Age=${cookieSeconds}` : '';
  const life = session ? lasting : '; Expires=Thu, 01 Jan 1970 00:00:00 GMT';
  return `ss-id=${session}; Path=/${life}; HttpOnly; SameSite=Strict${isSecure(req) ? '; Secure' : ''}`;
}
