import { Mutex } from 'async-mutex';
import { Low } from 'lowdb';
import type { StoreHealth, Warning } from '../driver.ts';
import { ignore } from '../files/disk.ts';
import type { Write } from '../layer.ts';
import type { JournalAdapter } from './adapter.ts';
import type { Data } from './data.ts';
import { cannotSnapshot, cannotWrite, notSaved } from './warnings.ts';

/** lowdb and its adapter, and what to do when the disk fails under them. */
export class Database {
  readonly #low: Low<Data>;
  readonly #adapter: JournalAdapter;
  readonly #retryMs: number;
  readonly #snapshots = new Mutex();
  #compacting = false;
  /** A replacement failed part of the way, so the snapshot on disk may not be the one that memory came from. */
  #inDoubt = false;
  #writeWarning: Warning | undefined;
  #snapshotWarning: Warning | undefined;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(adapter: JournalAdapter, empty: Data, retryMs = 1000) {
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
  }

  /** Makes the transactions durable and only then applies `writes`, which are their sum. */
  async save(transactions: readonly string[], writes: readonly Write[]): Promise<void> {
    try {
      if (this.#inDoubt) await this.snapshot();
      await this.#adapter.append(transactions, () => this.data.apply(writes));
      this.#writeWarning = undefined;
    } catch (error) {
      this.#writeWarning = cannotWrite(error);
      this.#retryLater(this.#retryMs);
      throw error;
    }
    if (this.#adapter.needsSnapshot(this.data) && !this.#snapshotWarning) void this.#compact();
  }

  snapshot(): Promise<void> {
    return this.#snapshots.runExclusive(async () => {
      if (this.#closed) return;
      try {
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
    const warning = this.#writeWarning ?? this.#snapshotWarning;
    return {
      kind: 'lowdb',
      available: !this.#writeWarning && !this.#closed,
      warnings: warning ? [warning] : [],
    };
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#retry);
    await this.#snapshots.runExclusive(() => this.#adapter.close());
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
    if (this.#closed) return;
    this.#retry = setTimeout(() => void this.#tryAgain(), this.#writeWarning ? this.#retryMs : ms).unref();
  }

  async #tryAgain(): Promise<void> {
    try {
      if (this.#writeWarning) await this.#adapter.probe();
      this.#writeWarning = undefined;
    } catch {
      return this.#retryLater(this.#retryMs);
    }
    if (this.#snapshotWarning) await this.#compact();
  }
}
