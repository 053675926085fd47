import type { IncomingMessage, ServerResponse } from 'node:http';
import { isSecure } from '../../host/provenance.ts';

// A page on plain HTTP cannot replace a Secure cookie, so one name for both would outlive turning HTTPS off.
const [plainCookie, secureCookie] = ['ticketrail', '__Host-ticketrail'];
const cookiePattern = /(?:^|;) *(__Host-)?ticketrail=([\w-]+)/g;
// The longest that browsers allow. Every check-in starts it anew.
const cookieSeconds = 400 * 24 * 60 * 60;

/** The key of a paired browser. */
export function cookieOf({ headers }: IncomingMessage): string | undefined {
  const cookies = [...(headers.cookie?.matchAll(cookiePattern) ?? [])];
  return (cookies.find(([, prefix]) => prefix) ?? cookies[0])?.[2];
}

export function setCookie(res: ServerResponse, key: string): void {
  const attributes = `Path=/; Max-Age=${cookieSeconds}; HttpOnly; SameSite=Strict`;
  res.setHeader(
    'Set-Cookie',
    isSecure(res.req)
      ? `${secureCookie}=${key}; ${attributes}; Secure`
      : `${plainCookie}=${key}; ${attributes}`,
  );
}
