import { Unreadable } from '../schema/errors.ts';

const utf8 = new TextDecoder('utf-8', { fatal: true });

function sniff([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/** What the bytes show of their encoding beats what was declared. */
export function decodeText(body: Uint8Array, declared?: string): string {
  const charset = sniff(body) ?? declared ?? 'utf-8';
  try {
    return (charset === 'utf-8' ? utf8 : new TextDecoder(charset, { fatal: true })).decode(body);
  } catch {
    throw new Unreadable(`The body is not valid ${charset} text.`);
  }
}
