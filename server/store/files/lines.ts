import crypto from 'node:crypto';
import { StoreRefused } from '../errors.ts';

// The store's files and its backups are made of lines: a checksum, a space and JSON. The first line names the format.

export const FORMAT = 2;

const CHECKSUM_LENGTH = 12;
const NEWLINE = 10;
const SLICE_LENGTH = 128 * 1024;

/** A file is not as it was written. The message says which, and how. */
export class Damage extends Error {
  override readonly name = 'Damage';
}

// The one-shot form costs a third as much, but Node 18 lacks it.
const sha1 = (json: string | Buffer): string =>
  crypto.hash ? crypto.hash('sha1', json) : crypto.createHash('sha1').update(json).digest('hex');

const checksum = (json: string | Buffer): string => sha1(json).slice(0, CHECKSUM_LENGTH);

export const toLine = (json: string): string => `${checksum(json)} ${json}\n`;

export const headerLine = (fields: object): string => toLine(JSON.stringify({ format: FORMAT, ...fields }));

/** What a line holds, or nothing when it is cut short or fails its checksum. */
export function fromLine<T>(line: Buffer): T | undefined {
  const json = line.subarray(CHECKSUM_LENGTH + 1, -1);
  const intact =
    line.at(-1) === NEWLINE && line.toString('latin1', 0, CHECKSUM_LENGTH + 1) === `${checksum(json)} `;
  return intact ? (JSON.parse(json.toString()) as T) : undefined;
}

/** Looks at the format before the checksum, which a later format may compute in another way. */
export function fromHeaderLine<T>(line: Buffer): T | undefined {
  const format = Number(/"format":(\d+)/.exec(line.toString('latin1', 0, 200))?.[1]);
  if (format > FORMAT) {
    throw new StoreRefused(
      `This data was written by a newer Ticketrail (format ${format}; this one reads up to format ${FORMAT}). ` +
        'Nothing was changed. Install the newer version.',
    );
  }
  return format > 0 ? fromLine<T>(line) : undefined;
}

/** Each line with its line break, which the last may lack. One that runs on for `mostChunks` ends the reading. */
export async function* splitLines(
  chunks: AsyncIterable<Buffer>,
  mostChunks = Infinity,
): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  for await (const chunk of chunks) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      const rest = chunk.subarray(start, end + 1);
      yield parts.length > 0 ? Buffer.concat([...parts, rest]) : rest;
      parts = [];
      start = end + 1;
    }
    if (start < chunk.length) parts.push(chunk.subarray(start));
    if (parts.length >= mostChunks) break;
  }
  if (parts.length > 0) yield Buffer.concat(parts);
}

/** A file that is written once. Its last line counts the slices, so that a cut cannot pass for the end. */
export async function* sealedLines(
  header: object,
  groups: Iterable<Iterable<unknown>> | AsyncIterable<Iterable<unknown>>,
): AsyncGenerator<string> {
  yield headerLine(header);
  let [slice, slices] = ['', 0];
  for await (const items of groups) {
    for (const item of items) {
      slice += (slice ? ',' : '[') + JSON.stringify(item);
      // Short enough to write or parse without holding up a request.
      if (slice.length < SLICE_LENGTH) continue;
      yield toLine(`${slice}]`);
      [slice, slices] = ['', slices + 1];
    }
  }
  if (slice) yield toLine(`${slice}]`);
  yield toLine(JSON.stringify({ slices: slice ? slices + 1 : slices }));
}

/** Hears of damage. It stops the reading by throwing, or else what is intact is read. */
export type OnDamage = (damage: Damage) => void;

const refuse: OnDamage = (damage) => {
  throw damage;
};

/** Reads what `sealedLines` wrote. */
export class SealedFile<Header, Item> {
  /** Known once the first slice has come. */
  header: Header | undefined;
  length = 0;
  readonly #name: string;
  readonly #lines: AsyncIterable<Buffer>;

  constructor(name: string, lines: AsyncIterable<Buffer>) {
    this.#name = name;
    this.#lines = lines;
  }

  async *slices(onDamage = refuse): AsyncGenerator<Item[]> {
    let [lines, sealed] = [0, false];
    for await (const line of this.#lines) {
      this.length += line.length;
      const isFirst = ++lines === 1;
      if (isFirst) this.header = fromHeaderLine<Header>(line);
      const content = fromLine<Item[] | { slices?: number }>(line);
      if (!content) onDamage(new Damage(`line ${lines} of ${this.#name} is unreadable`));
      else if (Array.isArray(content)) yield content;
      sealed = content !== undefined && 'slices' in content && content.slices === lines - 2;
    }
    if (!sealed || !this.header)
      onDamage(new Damage(`${this.#name} is ${lines > 0 ? 'incomplete' : 'empty'}`));
  }
}
