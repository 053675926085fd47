import { createHash } from 'node:crypto';
import { StoreRefused } from '../store.ts';

// Every file of the store is made of lines: a checksum, a space and JSON. The first line names the format.

export const FORMAT = 1;

const CHECKSUM_LENGTH = 12;
const NEWLINE = 10;
const SLICE_LENGTH = 128 * 1024;

/** A file is not as it was written. The message says which, and how. */
export class Damage extends Error {
  override readonly name = 'Damage';
}

const checksum = (json: string | Buffer): string =>
  createHash('sha1').update(json).digest('hex').slice(0, CHECKSUM_LENGTH);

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
      `This data was written by a newer Ticketrail (format ${format}; this one reads format ${FORMAT}). ` +
        'Nothing was changed. Install the newer version.',
    );
  }
  return fromLine<T>(line);
}

/** Each line with its line break, which the last may lack. */
export async function* splitLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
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
  }
  if (parts.length > 0) yield Buffer.concat(parts);
}

/** JSON arrays that together hold `items`, each short enough to write or parse without holding up a request. */
export function* jsonSlices(items: Iterable<unknown>): Generator<string> {
  let slice = '';
  for (const item of items) {
    slice += (slice ? ',' : '[') + JSON.stringify(item);
    if (slice.length < SLICE_LENGTH) continue;
    yield `${slice}]`;
    slice = '';
  }
  if (slice) yield `${slice}]`;
}

/** A file that is written once. Its last line counts the slices, so that a cut cannot pass for the end. */
export function* sealedLines(header: object, items: Iterable<unknown>): Generator<string> {
  yield headerLine(header);
  let slices = 0;
  for (const slice of jsonSlices(items)) {
    yield toLine(slice);
    slices++;
  }
  yield toLine(JSON.stringify({ slices }));
}

/** Reads what `sealedLines` wrote, handing each slice to `take`. */
export async function readSealed<Header, Item>(
  name: string,
  chunks: AsyncIterable<Buffer>,
  take: (items: Item[]) => void,
): Promise<{ header: Header; length: number }> {
  let header: Header | undefined;
  let [lines, length, sealed] = [0, 0, false];
  for await (const line of splitLines(chunks)) {
    length += line.length;
    if (++lines === 1) {
      header = fromHeaderLine<Header>(line);
      if (header) continue;
    }
    const content = fromLine<Item[] | { slices: number }>(line);
    if (!content) throw new Damage(`line ${lines} of ${name} is unreadable`);
    if (Array.isArray(content)) take(content);
    sealed = 'slices' in content && content.slices === lines - 2;
  }
  if (!header) throw new Damage(`${name} is empty`);
  if (!sealed) throw new Damage(`${name} is incomplete`);
  return { header, length };
}
