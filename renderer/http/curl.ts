import { type Draft, headerOf } from './draft.ts';

/** Between single quotes a POSIX shell takes everything as it stands, except another single quote. */
const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

// A terminal acts on these when they are pasted, quoted or not, and an argument cannot hold a NUL.
const unpastable = /[^\P{Cc}\n]|\p{Cf}/u;

/** A format for printf that gives exactly these bytes. */
const printable = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => {
    const char = String.fromCharCode(byte);
    return /[\w {}[\]":,.<>/=]/.test(char) ? char : `\\${byte.toString(8).padStart(3, '0')}`;
  }).join('');

/** HTTP hands over each byte of a header or path as one character. */
const fromWire = (text: string): string =>
  /[^ -~]/.test(text)
    ? `"$(printf ${quote(printable(Uint8Array.from(text, (char) => char.charCodeAt(0))))})"`
    : quote(text);

const keyHeader = `-H "Authorization:\${TICKETRAIL_KEY:+ Bearer $TICKETRAIL_KEY}"`;

/** A command for sh, bash or zsh. The key, if one is needed, comes from the variable TICKETRAIL_KEY. */
export function toCurl({ verb, path, headers, body, needsKey }: Draft, hostUrl: string): string {
  const isPlain = typeof body === 'string' && !unpastable.test(body);
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
  const start = [
    bytes && !isPlain && `printf ${quote(printable(bytes))} |`,
    'curl',
    verb === 'HEAD'
      ? '--head'
      : (verb !== 'GET' || bytes) && `-X ${/^[A-Z]+$/.test(verb) ? verb : quote(verb)}`,
    /[[\]{}]/.test(hostUrl + path) && '--globoff',
    /\/\.\.?(\/|$)/.test(path) && '--path-as-is',
    fromWire(hostUrl + path),
  ];
  const lines = [
    start.filter(Boolean).join(' '),
    ...headers.map(({ Name, Value }) => `-H ${fromWire(Value ? `${Name}: ${Value}` : `${Name};`)}`),
    // Or curl would call the body a form.
    bytes && !headerOf(headers, 'content-type') && `-H 'Content-Type:'`,
    needsKey && keyHeader,
    bytes && (isPlain ? `--data-raw ${quote(body)}` : '--data-binary @-'),
  ];
  return lines.filter(Boolean).join(' \\\n  ');
}
