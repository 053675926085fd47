import { join } from 'node:path';
import { Mutex } from 'async-mutex';
import type { Adapter } from 'lowdb';
import type { History } from '../driver.ts';
import { type Disk, DRAFT, ignore, writeAtomically } from '../files/disk.ts';
import { FORMAT, sealedLines } from '../files/lines.ts';
import type { Data } from './data.ts';
import { Journal, journalName, journalNumbers } from './journal.ts';
import { load, SNAPSHOT, writeMark } from './load.ts';

// A larger snapshot is written again only if that drops something.
const cheapSnapshot = 4 * 1024 * 1024;

/**
 * Keeps lowdb's data as a snapshot and the journals written since. `write` replaces the snapshot, as any lowdb
 * adapter would; `append` saves transactions without doing so.
 */
export class JournalAdapter implements Adapter<Data> {
  /** Of the snapshot on disk. */
  format = FORMAT;
  readonly #disk: Disk;
  readonly #histories: readonly History[];
  readonly #folder: string;
  readonly #leastJournal: number;
  readonly #mutex = new Mutex();
  #journal: Journal | undefined;
  #snapshotLength = 0;
  #earlierLength = 0;

  /** A journal shorter than `leastJournal` bytes is never worth a snapshot. */
  constructor(disk: Disk, folder: string, histories: readonly History[], leastJournal = 256 * 1024) {
    this.#disk = disk;
    this.#histories = histories;
    this.#folder = folder;
    this.#leastJournal = leastJournal;
  }

  needsSnapshot(data: Data): boolean {
    const length = this.#earlierLength + (this.#journal?.length ?? 0);
    const isOutgrown = length > Math.max(this.#snapshotLength, this.#leastJournal);
    return isOutgrown && (this.#snapshotLength < cheapSnapshot || data.needsCompaction);
  }

  /** Gives null for a new store. Changes no file until all of them have proved sound. */
  async read(): Promise<Data | null> {
    const loaded = await load(this.#disk, this.#folder, this.#histories);
    if (!loaded) return null;
    // A killed process may have renamed a file without syncing the folder.
    await this.#disk.syncFolder(this.#folder);
    this.format = loaded.format;
    this.#snapshotLength = loaded.snapshotLength;
    for (const [number, length] of loaded.journalLengths)
      await this.#switchTo(await Journal.resume(this.#disk, this.#folder, number, length));
    await this.#removeBefore(Math.min(...loaded.journalLengths.keys()));
    return loaded.data;
  }

  /** Appends go on meanwhile, to a new journal. One call at a time. */
  async write(data: Data): Promise<void> {
    const { journal, writes } = await this.#mutex.runExclusive(async () => ({
      journal: await this.#startJournal(),
      writes: data.capture(),
    }));
    const lines = sealedLines({ journal }, [writes]);
    this.#snapshotLength = await writeAtomically(this.#disk, join(this.#folder, SNAPSHOT), lines);
    this.#earlierLength = 0;
    this.format = FORMAT;
    data.markCompacted();
    await this.#removeBefore(journal);
  }

  /** `apply` must put the transactions into the data. It runs once they are durable, before any snapshot can start. */
  append(transactions: readonly string[], apply: () => void): Promise<void> {
    return this.#mutex.runExclusive(async () => {
      if (!this.#journal) throw new Error('The journal is closed.');
      await this.#journal.append(transactions);
      apply();
    });
  }

  /** Fails unless the disk takes writes again. */
  probe(): Promise<void> {
    return this.#mutex.runExclusive(async () => this.#journal?.probe());
  }

  close(): Promise<void> {
    return this.#mutex.runExclusive(async () => {
      if (!this.#journal) return;
      await this.#journal.dropFailedWrite().catch(ignore);
      // A mark would make a first start that failed look like a loss, or keep out the release whose files these are.
      if (this.#snapshotLength > 0 && this.format === FORMAT)
        await writeMark(this.#disk, this.#folder, this.#journal).catch(ignore);
      await this.#switchTo(undefined);
    });
  }

  async #startJournal(): Promise<number> {
    await this.#journal?.dropFailedWrite();
    const header = { journal: (this.#journal?.number ?? 0) + 1, follows: this.#journal?.length ?? 0 };
    await this.#switchTo(await Journal.create(this.#disk, this.#folder, header));
    return header.journal;
  }

  async #switchTo(journal: Journal | undefined): Promise<void> {
    const old = this.#journal;
    this.#journal = journal;
    this.#earlierLength += old?.length ?? 0;
    await old?.close().catch(ignore);
  }

  /** What cannot be removed now does no harm, and goes next time. */
  async #removeBefore(journal: number): Promise<void> {
    const names = await this.#disk.list(this.#folder).catch(() => []);
    const spent = journalNumbers(names).filter((number) => number < journal);
    for (const name of [...spent.map(journalName), ...names.filter((name) => name.endsWith(DRAFT))]) {
      await this.#disk.remove(join(this.#folder, name)).catch(ignore);
    }
  }
}
