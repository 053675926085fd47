import { Semaphore } from 'async-mutex';
import { Batch } from '../batch.ts';
import { type Change, type ChangeListener, notifyAll } from '../driver.ts';
import { StoreUnavailable } from '../errors.ts';
import { ignore } from '../files/disk.ts';
import type { Layer, Write } from '../layer.ts';
import type { Database } from './database.ts';
import { notSaved } from './warnings.ts';

/** The transactions that share one sync. Each is a line of its own in the journal. */
class JournalBatch extends Batch {
  readonly transactions: string[] = [];
}

/** Carries transactions from staged to durable. While one batch is being synced, the next gathers. */
export class Commits {
  /** A transaction holds this from `begin` until it is staged. The library's `Mutex` is this in a slow wrapper. */
  readonly writers = new Semaphore(1);
  /** What is staged and not yet durable, the latest first. */
  staged: readonly Layer[] = [];
  /** Replaced at each failure, which is how an open transaction learns that what it read is void. */
  lastFailure: StoreUnavailable | undefined;
  readonly #database: Database;
  readonly #listeners = new Set<ChangeListener>();
  #gathering: JournalBatch | undefined;
  #syncing: JournalBatch | undefined;
  #closed = false;

  constructor(database: Database) {
    this.#database = database;
  }

  expectOpen(): void {
    if (this.#closed) throw new StoreUnavailable('The store is closed.');
  }

  stage(writes: readonly Write[], changes: readonly Change[]): Promise<void> {
    this.expectOpen();
    const json = JSON.stringify(writes);
    const batch = this.#gathering ?? this.#gather();
    batch.transactions.push(json);
    return batch.add(writes, changes);
  }

  /** Settles as the last of what is staged now does. */
  async durable(): Promise<void> {
    await (this.#gathering ?? this.#syncing)?.durable;
  }

  subscribe(listener: ChangeListener): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  announce(changes: readonly Change[]): void {
    notifyAll(this.#listeners, changes);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.durable().catch(ignore);
  }

  #gather(): JournalBatch {
    const batch = new JournalBatch();
    this.#gathering = batch;
    this.staged = [batch.layer, ...this.staged];
    // Requests that arrived together get to join before the batch leaves.
    if (!this.#syncing) setImmediate(() => void this.#sync(batch));
    return batch;
  }

  async #sync(batch: JournalBatch): Promise<void> {
    this.#syncing = batch;
    this.#gathering = undefined;
    try {
      await this.#database.save(batch.transactions, batch.layer.writes());
      this.#succeed(batch);
    } catch (error) {
      this.#fail(notSaved(error));
    }
  }

  #succeed(batch: JournalBatch): void {
    const next = this.#gathering;
    this.#syncing = undefined;
    this.staged = next ? [next.layer] : [];
    // First, so that the disk works on the next batch while this one is answered.
    if (next) void this.#sync(next);
    if (batch.changes.length > 0) this.announce(batch.changes);
    batch.resolve();
  }

  /** The gathering batch was built on the failed one, so it fails too. */
  #fail(error: StoreUnavailable): void {
    this.#syncing?.reject(error);
    this.#gathering?.reject(error);
    this.#syncing = this.#gathering = undefined;
    this.staged = [];
    this.lastFailure = error;
  }
}
