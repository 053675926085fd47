import { join } from 'node:path';
import { Mutex } from 'async-mutex';
import type { Adapter } from 'lowdb';
import type { History } from '../driver.ts';
import { type Disk, DRAFT, ignore, writeAtomically } from '../files/disk.ts';
import { FORMAT, sealedLines } from '../files/lines.ts';
import type { Write } from '../layer.ts';
import type { Data } from './data.ts';
import type { FolderGuard } from './guard.ts';
import { Journal, journalName, journalNumbers } from './journal.ts';
import { load, SNAPSHOT, writeMark } from './load.ts';
import type { Position } from './position.ts';

// A larger snapshot is written again only if that drops something.
const cheapSnapshot = 4 * 1024 * 1024;

export interface AdapterOptions {
  readonly histories: readonly History[];
  /** A journal shorter than this many bytes is never worth a snapshot. */
  readonly leastJournal?: number;
  readonly guard?: FolderGuard;
}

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
  readonly #guard: FolderGuard | undefined;
  /** While a snapshot is being written, or after that has failed, the one on disk may be the old or the new. */
  #isSnapshotKnown = true;
  #journal: Journal | undefined;
  #snapshotLength = 0;
  #earlierLength = 0;

  constructor(disk: Disk, folder: string, { histories, leastJournal = 256 * 1024, guard }: AdapterOptions) {
    this.#guard = guard;
    this.#disk = disk;
    this.#histories = histories;
    this.#folder = folder;
    this.#leastJournal = leastJournal;
  }

  get position(): Position {
    return this.#journal ?? { number: 0, length: 0 };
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
    for (const [number, length] of loaded.journalLengths) {
      await this.#guard?.keepTail({ number, length });
      await this.#switchTo(await Journal.resume(this.#disk, this.#folder, number, length));
    }
    await this.#removeBefore(Math.min(...loaded.journalLengths.keys()));
    return loaded.data;
  }

  /** Appends go on meanwhile, to a new journal. One call at a time. */
  async write(data: Data): Promise<void> {
    const { journal, writes } = await this.#mutex.runExclusive(async () => ({
      journal: await this.#startJournal(),
      writes: data.capture(),
    }));
    this.#isSnapshotKnown = false;
    const lines = sealedLines({ journal }, [writes]);
    this.#snapshotLength = await writeAtomically(this.#disk, join(this.#folder, SNAPSHOT), lines);
    this.#isSnapshotKnown = true;
    this.#earlierLength = 0;
    this.format = FORMAT;
    data.markCompacted();
    await this.#removeBefore(journal);
  }

  /** `apply` must put the transactions into the data. It runs once they are durable, before any snapshot can start. */
  append(transactions: readonly string[], writes: readonly Write[], apply: () => void): Promise<void> {
    return this.#mutex.runExclusive(async () => {
      if (!this.#journal) throw new Error('The journal is closed.');
      this.#expectOwnFiles();
      await this.#journal.append(transactions);
      this.#expectOwnFiles();
      apply();
      this.#guard?.position.note(this.#journal, writes);
    });
  }

  /** Throws `FolderChanged` unless the files are as this left them. */
  verify(): Promise<void> {
    return this.#mutex.runExclusive(() => this.#expectOwnFiles());
  }

  /** Fails unless the disk takes writes again. */
  probe(): Promise<void> {
    return this.#mutex.runExclusive(async () => {
      this.#expectOwnFiles();
      await this.#journal?.probe();
    });
  }

  /** `isOwn` says whether the files are still this host's to write. */
  close(isOwn: boolean): Promise<void> {
    return this.#mutex.runExclusive(async () => {
      if (!this.#journal) return;
      await this.#guard?.position.close();
      if (isOwn) await this.#journal.dropFailedWrite().catch(ignore);
      // A mark would make a first start that failed look like a loss, or keep out the release whose files these are.
      if (isOwn && this.#snapshotLength > 0 && this.format === FORMAT)
        await writeMark(this.#disk, this.#folder, this.#journal).catch(ignore);
      await this.#switchTo(undefined);
    });
  }

  #expectOwnFiles(): void {
    const journalLength = this.#journal?.mayHaveTail ? undefined : this.#journal?.length;
    this.#guard?.expect(journalLength, this.#isSnapshotKnown ? this.#snapshotLength : undefined);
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
    if (journal) this.#guard?.watch(journal.number);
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
