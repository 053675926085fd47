import type { IncomingMessage } from 'node:http';

/** What a program sent as its key. Basic credentials give two candidates, since clients differ on which half it is. */
export function keysOf({ headers }: IncomingMessage): string[] | undefined {
  const { authorization, 'x-api-key': apiKey } = headers;
  if (apiKey) return [String(apiKey)];
  if (!authorization) return undefined;
  const [, scheme = '', value = ''] = /^(bearer|basic) +(.*)$/i.exec(authorization) ?? [];
  if (scheme.toLowerCase() !== 'basic') return [value];
  const pair = Buffer.from(value, 'base64').toString();
  return [pair.slice(pair.lastIndexOf(':') + 1), pair.split(':', 1)[0] ?? ''];
}
