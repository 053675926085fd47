import { Unreadable } from '../schema/errors.ts';

const strictly = { fatal: true, ignoreBOM: true };
const utf8 = new TextDecoder('utf-8', strictly);

function sniff(body: Uint8Array): string | undefined {
  const first = body[0];
  const second = body[1];
  if (first === 0xef && second === 0xbb && body[2] === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return body[2] === 0 && body[3] === 0 ? 'utf-32le' : 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return first === 0 && second === 0 ? 'utf-32be' : undefined;
}

/** An encoding that is evident from the bytes overrides the declared one. */
export function decodeText(body: Uint8Array, declared = 'utf-8'): string {
  // .NET declares UTF-16 for whatever it first wrote to a string. Real UTF-16 has zero bytes.
  const isMislabelled = declared.startsWith('utf-16') && !body.includes(0);
  const text = decodeAs(body, sniff(body) ?? (isMislabelled ? 'utf-8' : declared), 'The body');
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** `subject` names the bytes in an error. */
export function decodeAs(bytes: Uint8Array, charset: string, subject: string): string {
  const decoder = charset === 'utf-8' ? utf8 : decoderFor(charset);
  try {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and curly quotes.
    return decoder === utf8 ? utf8.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const at = new TextDecoder(charset).decode(bytes).indexOf('\ufffd');
    throw new Unreadable(
      `${subject} is not valid ${charset} at position ${at}. Send UTF-8, or name the charset in Content-Type.`,
    );
  }
}

function decoderFor(charset: string): TextDecoder {
  try {
    return new TextDecoder(charset, strictly);
  } catch {
    throw new Unreadable(`The charset '${charset.slice(0, 40)}' is not supported. Send UTF-8.`);
  }
}

const surrogate = /[\ud800-\udfff]/;

/** Half of a surrogate pair has no UTF-8 form, and a strict reader would refuse the whole message for it. */
export const wellFormed = (text: string): string =>
  surrogate.test(text) ? text.replace(/\p{Surrogate}/gu, '\ufffd') : text;
