// How long each printer command is. A picture may hold any byte, so only lengths can tell where the next one starts.
// No decoder of either language is published on npm.

export type Language = 'escpos' | 'star';

export interface Command {
  /** As the makers' manuals write it, such as `GS V`, or `text` for a run of characters. */
  readonly name: string;
  /** All of it, the name's bytes included. */
  readonly bytes: Uint8Array;
}

/** The byte at an index of the command. One that has not arrived is NaN, which makes the length unknown too. */
type Peek = (index: number) => number;
type Length = number | ((at: Peek) => number);

const controls =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP'.split(
    ' ',
  );
const nameOf = (byte: number): string => controls[byte] ?? String.fromCharCode(byte);

const word = (at: Peek, index: number): number => at(index) + 256 * at(index + 1);

/** Ends at a byte, or after the most that a printer takes. */
const until =
  (end: number, from: number, most: number) =>
  (at: Peek): number => {
    let index = from;
    while (index < from + most && at(index) !== end && !Number.isNaN(at(index))) index++;
    return index + 1;
  };

/** Blocks that each state their own size. */
function blocks(from: number, count: number, size: (index: number) => number): number {
  let index = from;
  for (let block = 0; block < count; block++) index += size(index);
  return index;
}

const all = (prefix: string, names: string, length: Length): [string, Length][] =>
  names.split(' ').map((name) => [`${prefix} ${name}`, length]);

/** What is not listed has no parameter. */
const escpos = new Map<string, Length>([
  ...all('ESC', 'SP ! % - 3 4 = ? E G J K M R T U V a d e r t u { + A', 3),
  ...all('ESC', '$ \\ c B f', 4),
  ...all('GS', '! # / B E H I T a b f h j r w |', 3),
  ...all('GS', '$ L P W \\', 4),
  ...all('FS', '! - C W', 3),
  ...all('FS', '? S p', 4),
  ...all('DLE', 'ENQ', 3),
  ['ESC ACK', 3],
  ['ESC 7', 5],
  ['ESC W', 10],
  ['ESC D', until(0, 2, 32)],
  // Some libraries leave out the pulse's two times, and the next command follows at once.
  ['ESC p', (at) => ((at(3) === 0x1b || at(3) === 0x1d) && at(4) >= 0 && at(4) !== 0x70 ? 3 : 5)],
  ['ESC &', (at) => blocks(5, at(4) - at(3) + 1, (index) => 1 + at(2) * at(index))],
  ['ESC *', (at) => (at(2) <= 1 ? 5 + word(at, 3) : at(2) >> 1 === 16 ? 5 + 3 * word(at, 3) : 3)],
  ['ESC Z', (at) => 7 + word(at, 5)],
  ...['ESC', 'FS', 'GS'].flatMap((prefix) => all(prefix, '(', (at) => 5 + word(at, 3))),
  ['GS 8', (at) => 7 + word(at, 3) + 65536 * word(at, 5)],
  ['GS *', (at) => 4 + 8 * at(2) * at(3)],
  ['GS V', (at) => (at(2) >= 65 ? 4 : 3)],
  ...all('GS', '^ z', 5),
  ['GS g', 6],
  ['GS k', (at) => (at(2) >= 65 ? 4 + at(3) : until(0, 3, 255)(at))],
  ...all('GS', 'v Q', (at) => 8 + word(at, 4) * word(at, 6)),
  ['FS 2', 76],
  ['FS g', (at) => (at(2) === 0x31 ? 10 + word(at, 8) : 10)],
  ['FS q', (at) => blocks(3, at(2), (index) => 4 + 8 * word(at, index) * word(at, index + 2))],
  ['DLE EOT', (at) => (at(2) === 7 || at(2) === 8 ? 4 : 3)],
  ['DLE DC4', (at) => ({ 3: 8, 7: 4, 8: 10 })[at(2)] ?? 5],
]);

const star = new Map<string, Length>([
  ...[...escpos].filter(([name]) => name.startsWith('GS ')),
  ...all('ESC', 'SP $ % - / 3 A I J N Q R U W _ a d e f h j l u x y z ACK', 3),
  ...all('ESC', 'BEL i s t', 4),
  ...all('ESC', 'B D', until(0, 2, 32)),
  ...all('ESC', 'K L', (at) => 4 + word(at, 2)),
  ['ESC C', (at) => (at(2) === 0 ? 4 : 3)],
  ['ESC FS', 5],
  ['ESC RS', 4],
  ['ESC X', (at) => 4 + 3 * word(at, 2)],
  ['ESC k', (at) => 4 + 24 * word(at, 2)],
  ['ESC b', until(0x1e, 6, 255)],
  ...all('ESC GS', 'a t', 4),
  ...all('ESC GS', 'A R', 5),
  ...all('ESC GS', 'ETX BEL', 6),
  ['ESC GS EM', 7],
  ['ESC GS )', (at) => 6 + word(at, 4)],
  ['ESC GS S', (at) => 9 + word(at, 4) * word(at, 6)],
  ['ESC GS y', (at) => (at(3) === 0x53 ? 6 : at(3) === 0x44 ? 8 + word(at, 6) : 4)],
]);

const prefixes = { escpos: new Set(['ESC', 'GS', 'FS', 'DLE']), star: new Set(['ESC', 'GS', 'ESC GS']) };
const lengths = { escpos, star };

/** The command that starts at `start`, or `undefined` until all of it is there. */
export function commandAt(bytes: Uint8Array, start: number, language: Language): Command | undefined {
  const at: Peek = (index) => bytes[start + index] ?? Number.NaN;
  let length = 0;
  while (at(length) >= 0x20) length++;
  if (length > 0) return { name: 'text', bytes: bytes.subarray(start, start + length) };

  let name = nameOf(at(length++));
  while (prefixes[language].has(name)) name += ` ${nameOf(at(length++))}`;
  const rule = lengths[language].get(name) ?? length;
  length = typeof rule === 'number' ? rule : rule(at);
  return start + length <= bytes.length ? { name, bytes: bytes.subarray(start, start + length) } : undefined;
}

const onlyEscpos = /^(GS |FS |DLE |ESC [!t*=pr{]$)/;
const onlyStar = /^ESC (GS|RS|ACK|BEL|[5FPQhlz:])$/;

/**
 * The language that the command at `start` gives away, if any. Both use ESC and a letter, often with other
 * meanings: `ESC d` feeds the paper of an Epson and cuts that of a Star.
 */
export function languageAt(bytes: Uint8Array, start: number): Language | 'either' | 'wait' {
  const [first = 0, second, third, fourth] = bytes.subarray(start, start + 4);
  if (!prefixes.escpos.has(nameOf(first))) return 'either';
  if (second === undefined) return 'wait';
  const name = `${nameOf(first)} ${nameOf(second)}`;
  if (onlyEscpos.test(name)) return 'escpos';
  if (onlyStar.test(name)) return 'star';
  if (!/^ESC [4EMdi]$/.test(name)) return 'either';
  if (third === undefined) return 'wait';

  const isDigit = third >= 0x30 && third <= 0x33;
  if (name === 'ESC d') return isDigit ? 'star' : 'either';
  if (name === 'ESC i')
    return third > 5 ? 'either' : fourth === undefined ? 'wait' : fourth > 5 ? 'either' : 'star';
  if (third <= 2) return 'escpos';
  return name !== 'ESC 4' && (isDigit || third === 0xff) ? 'either' : 'star';
}

export const isCut = ({ name }: Command, language: Language): boolean =>
  name === 'GS V' || (language === 'star' ? name === 'ESC d' : name === 'ESC i' || name === 'ESC m');

/** The commands of a whole job. Bytes that are left over come last, named `incomplete`. */
export function* commandsOf(bytes: Uint8Array, language: Language): Generator<Command> {
  for (let offset = 0; offset < bytes.length; ) {
    const command = commandAt(bytes, offset, language) ?? {
      name: 'incomplete',
      bytes: bytes.subarray(offset),
    };
    offset += command.bytes.length;
    yield command;
  }
}
