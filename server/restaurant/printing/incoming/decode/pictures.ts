import { encode } from 'fast-png';
import type { Command, Language } from './commands.ts';

/** One bit a dot, high bit first, 1 for black. Each row fills whole bytes. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** A picture as a command holds it. Nothing is unpacked until the size of the whole is known to be within the limit. */
export interface Band {
  readonly width: number;
  readonly height: number;
  readonly isBlack: (x: number, y: number) => boolean;
}

const bytesFor = (dots: number): number => Math.ceil(dots / 8);
const bit = (byte: number | undefined, index: number): boolean => ((byte ?? 0) & (0x80 >> (index & 7))) !== 0;

/** A picture that broke off keeps the rows that arrived. */
const inRows = (data: Uint8Array, width: number, height: number): Band => ({
  width,
  height: Math.min(height, Math.ceil(data.length / bytesFor(width)) || 0),
  isBlack: (x, y) => bit(data[y * bytesFor(width) + (x >> 3)], x),
});

const inColumns = (data: Uint8Array, width: number, height: number): Band => ({
  width,
  height,
  isBlack: (x, y) => bit(data[x * bytesFor(height) + (y >> 3)], y),
});

const stretched = (band: Band, wider: boolean, taller: boolean): Band =>
  wider || taller
    ? {
        width: band.width << +wider,
        height: band.height << +taller,
        isBlack: (x, y) => band.isBlack(x >> +wider, y >> +taller),
      }
    : band;

const wordAt = (bytes: Uint8Array, index: number): number =>
  (bytes[index] ?? 0) + 256 * (bytes[index + 1] ?? 0);

/** The function and parameters of `GS ( L` and `GS 8 L`, which differ only in how they state their length. */
const graphicsOf = ({ name, bytes }: Command): Uint8Array | undefined =>
  (name === 'GS (' || name === 'GS 8') && bytes[2] === 0x4c
    ? bytes.subarray(name === 'GS (' ? 6 : 8)
    : undefined;

export const isPicture = (command: Command, language: Language): boolean =>
  new Pictures().printedBy(command, language) !== undefined ||
  command.name === 'GS /' ||
  [69, 85].includes(graphicsOf(command)?.[0] ?? 0);

/** Reads the picture commands of one job. It remembers pictures that are defined first and printed later. */
export class Pictures {
  private readonly defined = new Map<number | 'downloaded', Band>();

  printedBy(command: Command, language: Language): Band | undefined {
    const { name, bytes } = command;
    const word = (index: number): number => wordAt(bytes, index);
    const [, , n = 0, m = 0] = bytes;
    switch (language === 'star' && name.startsWith('ESC') ? `Star ${name}` : name) {
      case 'GS v':
        return stretched(inRows(bytes.subarray(8), 8 * word(4), word(6)), (m & 1) > 0, (m & 2) > 0);
      case 'ESC *':
        return stretched(inColumns(bytes.subarray(5), word(3), n < 32 ? 8 : 24), n === 32, n === 1);
      case 'GS *':
        this.defined.set('downloaded', inColumns(bytes.subarray(4), 8 * n, 8 * m));
        return undefined;
      case 'GS /':
        return this.defined.get('downloaded');
      case 'Star ESC K':
      case 'Star ESC L':
        return stretched(inColumns(bytes.subarray(4), word(2), 8), false, name === 'ESC L');
      case 'Star ESC X':
        return inColumns(bytes.subarray(4), word(2), 24);
      case 'Star ESC k':
        return inRows(bytes.subarray(4), 8 * word(2), 24);
      case 'Star ESC GS S':
        return inRows(bytes.subarray(9), 8 * word(4), word(6));
      default: {
        const graphics = graphicsOf(command);
        return graphics && this.graphics(graphics);
      }
    }
  }

  private graphics(bytes: Uint8Array): Band | undefined {
    const [fn = 0] = bytes;
    const band = (inOrder: typeof inRows, from: number): Band =>
      inOrder(bytes.subarray(from), wordAt(bytes, 5), wordAt(bytes, 7));
    if (fn === 112 || fn === 113)
      return stretched(band(fn === 112 ? inRows : inColumns, 9), bytes[2] === 2, bytes[3] === 2);
    if ([67, 68, 83, 84].includes(fn))
      this.defined.set(wordAt(bytes, 2), band(fn % 2 ? inRows : inColumns, 10));
    return fn === 69 || fn === 85 ? this.defined.get(wordAt(bytes, 1)) : undefined;
  }
}

export const sizeOf = (bands: readonly Band[]): { width: number; height: number } => ({
  width: bands.reduce((widest, { width }) => Math.max(widest, width), 0),
  height: bands.reduce((sum, { height }) => sum + height, 0),
});

/** One under the other. Gives `undefined` if they are all white. */
export function join(bands: readonly Band[]): Bitmap | undefined {
  const { width, height } = sizeOf(bands);
  const data = new Uint8Array(bytesFor(width) * height);
  let row = 0;
  for (const band of bands) {
    for (let y = 0; y < band.height; y++, row += bytesFor(width)) {
      for (let x = 0; x < band.width; x++) {
        if (band.isBlack(x, y)) data[row + (x >> 3)] = (data[row + (x >> 3)] ?? 0) | (0x80 >> (x & 7));
      }
    }
  }
  return data.some(Boolean) ? { width, height, data } : undefined;
}

/** Without its white margins, to the nearest eight dots at the sides. */
function trimmed({ width, data }: Bitmap): Bitmap {
  const rowBytes = bytesFor(width);
  let [left, right] = [rowBytes, 0];
  data.forEach((byte, index) => {
    if (byte) [left, right] = [Math.min(left, index % rowBytes), Math.max(right, (index % rowBytes) + 1)];
  });
  const top = Math.floor(data.findIndex(Boolean) / rowBytes);
  const bottom = Math.floor(data.findLastIndex(Boolean) / rowBytes) + 1;
  const rows = Array.from({ length: bottom - top }, (_, y) =>
    data.subarray((top + y) * rowBytes + left, (top + y) * rowBytes + right),
  );
  return { width: 8 * (right - left), height: rows.length, data: Buffer.concat(rows) };
}

/** In dots. A part of this height fits the column of the smallest screen. */
const partHeight = 320;

/** Trimmed, and divided between its rows of text where it can be, so that a card can continue in the next column. */
export function partsOf(picture: Bitmap): Bitmap[] {
  const { width, height, data } = trimmed(picture);
  const rows = (from: number, to: number): Uint8Array => data.subarray((from * width) / 8, (to * width) / 8);
  const parts: Bitmap[] = [];
  for (let top = 0, end = 0; top < height; top = end) {
    end = Math.min(height, top + partHeight);
    while (end < height && end > top + partHeight / 2 && rows(end, end + 1).some(Boolean)) end--;
    parts.push({ width, height: end - top, data: rows(top, end) });
  }
  return parts;
}

/** In a grey PNG, 0 is black. */
export const toPng = ({ width, height, data }: Bitmap): Uint8Array =>
  encode({ width, height, data: data.map((byte) => ~byte), depth: 1, channels: 1 });
