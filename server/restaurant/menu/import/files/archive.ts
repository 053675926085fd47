import { setImmediate as pause } from 'node:timers/promises';
import { Unzip, UnzipInflate } from 'fflate';
import { SaxesParser } from 'saxes';
import { importLimits } from '../contracts.ts';
import { badFile } from '../faults.ts';

/** The parts of a workbook by their paths, each in the pieces in which it was unpacked. */
export type Archive = ReadonlyMap<string, readonly Uint8Array[]>;

export const damaged = (): Error => badFile('The workbook is damaged. Open it and save it again.');

const wanted =
  /^(content\.xml|xl\/(workbook|sharedstrings|worksheets\/[^/]+)\.xml|xl\/_rels\/workbook\.xml\.rels)$/;
const packedStep = 4096;
const textStep = 2 ** 17;

/** In small steps, because the sizes that an archive declares may be false, and the kitchen must not wait. */
export async function unpack(file: Uint8Array): Promise<Archive> {
  const parts = new Map<string, Uint8Array[]>();
  let [size, unfinished] = [0, 0];
  const unzip = new Unzip((entry) => {
    const path = entry.name.replaceAll('\\', '/').toLowerCase();
    if (!wanted.test(path)) return;
    const pieces: Uint8Array[] = [];
    parts.set(path, pieces);
    unfinished++;
    entry.ondata = (error, piece, isLast) => {
      if (error) throw error;
      pieces.push(piece);
      size += piece.length;
      if (isLast) unfinished--;
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < file.length; at += packedStep) {
    try {
      unzip.push(file.subarray(at, at + packedStep), at + packedStep >= file.length);
    } catch {
      throw damaged();
    }
    if (size > importLimits.unpackedBytes) {
      const most = importLimits.unpackedBytes / 2 ** 20;
      throw badFile(`Unpacked, the workbook is larger than ${most} MiB. Save the menu's sheet alone.`);
    }
    await pause();
  }
  if (unfinished > 0) throw damaged();
  return parts;
}

/** Names come without their prefixes. */
interface Listener {
  open(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

export async function readXml(pieces: readonly Uint8Array[] = [], listener: Listener): Promise<void> {
  const [parser, decoder] = [new SaxesParser(), new TextDecoder()];
  let depth = 0;
  parser.on('error', () => {
    throw damaged();
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > 100) throw damaged();
    listener.open(local(name), (wanted) => {
      for (const key in attributes) if (local(key) === wanted) return attributes[key];
      return undefined;
    });
  });
  parser.on('text', (text) => listener.text?.(text));
  parser.on('cdata', (text) => listener.text?.(text));
  parser.on('closetag', ({ name }) => {
    depth--;
    listener.close?.(local(name));
  });
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += textStep) {
      parser.write(decoder.decode(piece.subarray(at, at + textStep), { stream: true }));
      await pause();
    }
  }
  if (depth > 0) throw damaged();
}
