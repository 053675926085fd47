import { Mutex } from 'async-mutex';
import { Low } from 'lowdb';
import type { StoreHealth, Warning } from '../driver.ts';
import { ignore } from '../files/disk.ts';
import type { Write } from '../layer.ts';
import type { JournalAdapter } from './adapter.ts';
import type { Data } from './data.ts';
import { FolderChanged, type FolderGuard, TakenOver } from './guard.ts';
import { cannotSnapshot, cannotWrite, notSaved, takenOver } from './warnings.ts';

export interface DatabaseOptions {
  /** How soon a disk that failed is tried again, and how often an idle host checks that the folder is its own. */
  readonly retryMs?: number;
  readonly guard?: FolderGuard;
  /** Saves what memory holds, once the folder is another host's. */
  readonly rescue: () => Promise<unknown>;
}

/** lowdb and its adapter, and what to do when the disk fails or the folder changes under them. */
export class Database {
  readonly #low: Low<Data>;
  readonly #adapter: JournalAdapter;
  readonly #retryMs: number;
  readonly #snapshots = new Mutex();
  readonly #guard: FolderGuard | undefined;
  readonly #rescue: DatabaseOptions['rescue'];
  #watch: NodeJS.Timeout | undefined;
  #isTakenOver = false;
  #compacting = false;
  /** A replacement failed part of the way, so the snapshot on disk may not be the one that memory came from. */
  #inDoubt = false;
  #writeWarning: Warning | undefined;
  #snapshotWarning: Warning | undefined;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(adapter: JournalAdapter, empty: Data, { retryMs = 1000, guard, rescue }: DatabaseOptions) {
    this.#guard = guard;
    this.#rescue = rescue;
    this.#low = new Low(adapter, empty);
    this.#adapter = adapter;
    this.#retryMs = retryMs;
  }

  get data(): Data {
    return this.#low.data;
  }

  async load(): Promise<void> {
    const blank = this.#low.data;
    await this.#low.read();
    if (this.#low.data === blank) await this.#low.write();
    if (this.#guard) this.#watch = setInterval(() => void this.#check(), this.#retryMs).unref();
  }

  /** Makes the transactions durable and only then applies `writes`, which are their sum. */
  async save(transactions: readonly string[], writes: readonly Write[]): Promise<void> {
    const append = (): Promise<void> =>
      this.#adapter.append(transactions, writes, () => this.data.apply(writes));
    try {
      if (this.#isTakenOver) throw new TakenOver();
      if (this.#inDoubt) await this.snapshot();
      await append().catch(async (error: unknown) => {
        if (!(error instanceof FolderChanged)) throw error;
        await this.#snapshots.runExclusive(() => this.#secure(true));
        await append();
      });
      this.#writeWarning = undefined;
    } catch (error) {
      this.#failWrites(error);
      throw error;
    }
    if (this.#adapter.needsSnapshot(this.data) && !this.#snapshotWarning) void this.#compact();
  }

  snapshot(): Promise<void> {
    return this.#snapshots.runExclusive(async () => {
      if (this.#closed) return;
      try {
        await this.#secure();
        await this.#low.write();
        this.#inDoubt = false;
        this.#snapshotWarning = undefined;
      } catch (error) {
        this.#snapshotWarning = cannotSnapshot(error);
        this.#retryLater(30 * this.#retryMs);
        throw error;
      }
    });
  }

  /** Nothing may be saved meanwhile. */
  async replace(data: Data): Promise<void> {
    try {
      await this.#snapshots.runExclusive(async () => {
        await this.#secure();
        this.#inDoubt = true;
        await this.#adapter.write(data);
        this.#low.data = data;
        this.#inDoubt = false;
      });
    } catch (error) {
      await this.snapshot().catch(ignore);
      throw notSaved(error);
    }
  }

  health(): StoreHealth {
    const warning = (this.#isTakenOver ? takenOver : this.#writeWarning) ?? this.#snapshotWarning;
    return {
      kind: 'lowdb',
      available: !this.#writeWarning && !this.#isTakenOver && !this.#closed,
      warnings: [...(warning ? [warning] : []), ...(this.#guard?.warnings() ?? [])],
    };
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#retry);
    clearInterval(this.#watch);
    await this.#snapshots.runExclusive(async () => {
      const isOwn =
        !this.#watch ||
        (await this.#secure().then(
          () => true,
          () => false,
        ));
      await this.#adapter.close(isOwn);
    });
  }

  /** So that files which were replaced between two writes do not stay until the next. */
  async #check(): Promise<void> {
    if (this.#snapshots.isLocked()) return;
    await this.#snapshots
      .runExclusive(() => this.#secure())
      .catch((error: unknown) => this.#failWrites(error));
  }

  /**
   * Makes sure that the folder is this host's and holds what memory does. No other snapshot may be under way.
   * `rewrite` is for after an append that may have reached the journal without being applied.
   */
  async #secure(rewrite = false): Promise<void> {
    if (this.#isTakenOver) throw new TakenOver();
    try {
      await this.#guard?.regainLock();
      const isIntact = await this.#adapter.verify().then(
        () => true,
        () => false,
      );
      if (isIntact && !rewrite) return;
      if (!isIntact) await this.#guard?.reclaim(this.#adapter.position);
      // Until the snapshot is whole, an append would go to a journal that no start can read.
      this.#inDoubt = true;
      await this.#low.write();
      this.#inDoubt = false;
    } catch (error) {
      this.#isTakenOver = error instanceof TakenOver;
      if (this.#isTakenOver) await this.#rescue().catch(ignore);
      throw error;
    }
  }

  #failWrites(error: unknown): void {
    this.#writeWarning = cannotWrite(error);
    this.#retryLater(this.#retryMs);
  }

  async #compact(): Promise<void> {
    if (this.#compacting) return;
    this.#compacting = true;
    await this.snapshot().catch(ignore);
    this.#compacting = false;
  }

  /** Without this, a warning would outlast its cause until the next write. */
  #retryLater(ms: number): void {
    clearTimeout(this.#retry);
    if (this.#closed || this.#isTakenOver) return;
    this.#retry = setTimeout(() => void this.#tryAgain(), this.#writeWarning ? this.#retryMs : ms).unref();
  }

  async #tryAgain(): Promise<void> {
    try {
      if (this.#writeWarning && this.#inDoubt) await this.snapshot();
      if (this.#writeWarning) await this.#adapter.probe();
      this.#writeWarning = undefined;
    } catch {
      return this.#retryLater(this.#retryMs);
    }
    if (this.#snapshotWarning) await this.#compact();
  }
}
