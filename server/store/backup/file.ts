import { pipeline, Readable } from 'node:stream';
import { isCollectionName } from '../collection.ts';
import { COUNTERS, type Entries, type Entry, type StoreHealth } from '../driver.ts';
import { StoreRefused } from '../errors.ts';
import { codeOf, ignore, realDisk } from '../files/disk.ts';
import { Damage, SealedFile, sealedLines, splitLines } from '../files/lines.ts';

interface Header {
  readonly backup: 'ticketrail';
  readonly createdAt: number;
  /** Where it was taken from. Either kind can restore it. */
  readonly store: StoreHealth['kind'];
}

export interface Contents extends Header {
  /** How many records each collection has. */
  readonly counts: ReadonlyMap<string, number>;
}

const CHUNK = 64 * 1024;
/** 64 MiB is far beyond any line of a backup, and keeps a file of another kind from filling the memory. */
const MOST_CHUNKS_A_LINE = 1024;

const isEntry = (entry: Entry | null): boolean =>
  typeof entry?.table === 'string' &&
  (entry.table === COUNTERS || isCollectionName(entry.table)) &&
  typeof entry.record === 'object' &&
  entry.record !== null;

/** The file is not a backup that this version can restore. The message says why, and names no path. */
class BadBackup extends Error {
  override readonly name = 'BadBackup';
  readonly status = 400;
  readonly expose = true;
}

/** The bytes of a backup: the store's own kind of lines, gzipped. */
export async function* backupBytes(
  header: Omit<Header, 'backup'> & { readonly format?: number },
  entries: Entries,
): AsyncGenerator<Buffer> {
  const { createGzip } = await import('node:zlib');
  const lines = Readable.from(sealedLines({ backup: 'ticketrail', ...header }, entries), {
    highWaterMark: 1,
  });
  yield* pipeline(lines, createGzip({ level: 3, chunkSize: CHUNK }), ignore);
}

export class BackupFile {
  /** Known once the first entries have come. */
  header: Header | undefined;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  /** Throws `BadBackup` at the first fault, which may be at the very end. */
  async *entries(): AsyncGenerator<readonly Entry[]> {
    const { createGunzip } = await import('node:zlib');
    const chunks = pipeline(realDisk.read(this.#path), createGunzip({ chunkSize: CHUNK }), ignore);
    const file = new SealedFile<Header, Entry>('the file', splitLines(chunks, MOST_CHUNKS_A_LINE));
    const isBackup = (): boolean => file.header?.backup === 'ticketrail' && file.header.createdAt >= 0;
    try {
      for await (const slice of file.slices()) {
        if (!isBackup() || !slice.every(isEntry)) throw new Damage('it holds something that is no record');
        this.header = file.header;
        yield slice;
      }
      if (!isBackup()) throw new Damage('it has no header');
      this.header = file.header;
    } catch (error) {
      throw explain(error, isBackup());
    }
  }

  /** Reads all of it, to prove that it can be restored. */
  async check(signal?: AbortSignal): Promise<Contents> {
    const counts = new Map<string, number>();
    for await (const slice of this.entries()) {
      signal?.throwIfAborted();
      for (const { table } of slice) counts.set(table, (counts.get(table) ?? 0) + 1);
    }
    return { ...(this.header as Header), counts };
  }
}

function explain(error: unknown, isBackup: boolean): unknown {
  if (error instanceof StoreRefused) return new BadBackup(error.message);
  if (!(error instanceof Damage || error instanceof SyntaxError || codeOf(error).startsWith('Z_')))
    return error;
  if (codeOf(error) === 'Z_BUF_ERROR') return new BadBackup('The backup is empty or cut short.');
  if (!isBackup) return new BadBackup('The file is not a Ticketrail backup, or is damaged from its start.');
  return new BadBackup(
    `The backup is damaged: ${error instanceof Damage ? error.message : 'it does not unpack'}.`,
  );
}
