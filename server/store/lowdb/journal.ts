import { join } from 'node:path';
import { type Disk, type DiskFile, ignore, writeAtomically } from '../files/disk.ts';
import { Damage, fromHeaderLine, fromLine, headerLine, splitLines, toLine } from '../files/lines.ts';
import type { Write } from '../layer.ts';

interface Header {
  readonly journal: number;
  /** The length that the journal before it had reached. */
  readonly follows: number;
}

export interface JournalLine {
  /** How much of the file was on disk when this line was written. Lines that share a sync share this. */
  readonly synced: number;
  readonly writes: readonly Write[];
}

export const journalName = (number: number): string => `journal-${number}.jsonl`;

export const journalNumbers = (names: readonly string[]): number[] =>
  names
    .flatMap((name) => /^journal-(\d+)\.jsonl$/.exec(name)?.slice(1).map(Number) ?? [])
    .sort((a, b) => a - b);

/**
 * Hands over each transaction, and gives the length that is sound. A power cut can spoil any of the lines that
 * were waiting for one sync, so a bad line is a torn tail unless a later line shows that it had been synced.
 */
export async function replay(
  chunks: AsyncIterable<Buffer>,
  number: number,
  apply: (writes: readonly Write[]) => void,
): Promise<Header & { length: number }> {
  let header: Header | undefined;
  let [lines, length, synced, torn] = [0, 0, 0, false];
  for await (const bytes of splitLines(chunks)) {
    if (!header) {
      header = fromHeaderLine<Header>(bytes);
      if (header?.journal !== number) throw new Damage(`line 1 of ${journalName(number)} is unreadable`);
    } else {
      const line = fromLine<JournalLine>(bytes);
      if (line && line.synced !== synced && line.synced !== length) {
        throw new Damage(
          `line ${lines + 1} of ${journalName(number)} is ${torn ? 'unreadable' : 'out of place'}`,
        );
      }
      torn ||= !line;
      if (!line || torn) continue;
      synced = line.synced;
      apply(line.writes);
    }
    lines++;
    length += bytes.length;
  }
  if (!header) throw new Damage(`${journalName(number)} is empty`);
  return { ...header, length };
}

/** The file that transactions are appended to. One call at a time. */
export class Journal {
  readonly number: number;
  /** Bytes known to be on disk. */
  length: number;
  readonly #file: DiskFile;
  #mayHaveTail = false;

  private constructor(file: DiskFile, number: number, length: number) {
    this.#file = file;
    this.number = number;
    this.length = length;
  }

  static async create(disk: Disk, folder: string, header: Header): Promise<Journal> {
    const path = join(folder, journalName(header.journal));
    const length = await writeAtomically(disk, path, [headerLine(header)]);
    return new Journal(await disk.open(path, 'r+'), header.journal, length);
  }

  /** Drops a torn tail, and syncs what a killed process wrote but never synced, which is about to be shown. */
  static async resume(disk: Disk, folder: string, number: number, length: number): Promise<Journal> {
    const journal = new Journal(await disk.open(join(folder, journalName(number)), 'r+'), number, length);
    try {
      await journal.#trim();
      return journal;
    } catch (error) {
      await journal.close();
      throw error;
    }
  }

  /** Whether a failed write may have left bytes after `length`. */
  get mayHaveTail(): boolean {
    return this.#mayHaveTail;
  }

  /** Takes the writes of each transaction as JSON. */
  async append(transactions: readonly string[]): Promise<void> {
    const lines = transactions.map((writes) => toLine(`{"synced":${this.length},"writes":${writes}}`));
    const bytes = Buffer.from(lines.join(''));
    await this.#extend(bytes);
    this.length += bytes.length;
  }

  /** Fails unless there is room for a good many transactions. */
  async probe(): Promise<void> {
    await this.#extend(Buffer.alloc(64 * 1024, ' '));
    await this.#trim();
  }

  /** Takes back what a failed write left, so that a restart cannot find what callers were told had failed. */
  async dropFailedWrite(): Promise<void> {
    if (this.#mayHaveTail) await this.#trim();
  }

  close(): Promise<void> {
    return this.#file.close();
  }

  async #extend(bytes: Buffer): Promise<void> {
    await this.dropFailedWrite();
    try {
      await this.#file.write(bytes, this.length);
      await this.#file.sync();
    } catch (error) {
      await this.#trim().catch(ignore);
      throw error;
    }
  }

  async #trim(): Promise<void> {
    this.#mayHaveTail = true;
    await this.#file.truncate(this.length);
    await this.#file.sync();
    this.#mayHaveTail = false;
  }
}
