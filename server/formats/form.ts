import { decodeAs, decodeText } from './text.ts';

/** Whether a body opens with `name=`, as a document does not. */
export const looksLikeForm = (body: Uint8Array): boolean =>
  /^\s*(?!sep=.[\r\n])[a-z_%&][\w.%+&[\]-]*=/i.test(
    // Leaves out what a byte order mark and UTF-16 add.
    String.fromCharCode(...body.subarray(0, 200).filter((byte) => byte > 0 && byte < 0x80)),
  );

// In most multi-byte charsets other than UTF-8, a character's second byte may be left as a plain letter.
const escapes = /%[\da-f]{2}(?:%[\da-f]{2}|[!-$&-~])*/gi;

function decodeEscapes(text: string, charset: string, subject: string): string {
  const spaced = text.replaceAll('+', ' ');
  if (!spaced.includes('%')) return spaced;
  return spaced.replace(escapes, (run) => {
    const bytes = Uint8Array.from(run.match(/%..|./g) ?? [], (unit) =>
      unit.length > 1 ? Number.parseInt(unit.slice(1), 16) : unit.charCodeAt(0),
    );
    return decodeAs(bytes, charset, subject);
  });
}

/** URLSearchParams knows UTF-8 only, and silently spoils a letter in any other charset. */
export function parseQuery(query: string, charset = 'utf-8'): [string, string][] {
  return query.split('&').map((pair) => {
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = decodeEscapes(pair.slice(0, equals), charset, "A field's name");
    return [name.trim(), decodeEscapes(pair.slice(equals + 1), charset, name.slice(0, 80))];
  });
}

export const parseForm = (body: Uint8Array, charset?: string): [string, string][] =>
  // A file ends in a line break, where a form would have escaped one.
  parseQuery(decodeText(body, charset).trimEnd(), charset?.startsWith('utf') ? 'utf-8' : charset);
