import type { Change, DriverTransaction, Id, Selection, StoredRecord } from '../driver.ts';
import { ignore } from '../files/disk.ts';
import type { Archive } from './archive.ts';
import type { Commits } from './commits.ts';
import type { Data } from './data.ts';
import { View } from './view.ts';

/** Holds the writers' mutex from its start until it is staged or rolled back. */
export class LowdbTransaction implements DriverTransaction {
  readonly view: View;
  readonly #commits: Commits;
  readonly #failureBefore: Error | undefined;
  #ended = false;

  constructor(data: Data, commits: Commits, archive: Archive) {
    this.view = new View(data, commits, archive);
    this.#commits = commits;
    this.#failureBefore = commits.lastFailure;
  }

  get(table: string, id: Id): Promise<StoredRecord | undefined> {
    return this.view.find(table, id);
  }

  all(table: string): Promise<readonly StoredRecord[]> {
    return this.view.all(table);
  }

  select(table: string, selection: Selection): Promise<readonly StoredRecord[]> {
    return this.view.select(table, selection);
  }

  async claim(table: string): Promise<StoredRecord | undefined> {
    return this.view.firstWaiting(table);
  }

  async write(table: string, id: Id, record: StoredRecord | null): Promise<void> {
    const unarchiving = this.view.unarchive(table, id);
    if (unarchiving) await unarchiving;
    this.#expectOpen();
    this.view.own.set(table, id, record);
  }

  async commit(changes: readonly Change[]): Promise<void> {
    this.#expectOpen();
    try {
      const failure = this.#commits.lastFailure;
      if (failure && failure !== this.#failureBefore) throw failure;
      const writes = this.view.own.writes();
      return writes.length > 0 ? this.#commits.stage(writes, changes) : this.#commits.durable();
    } finally {
      this.#end();
    }
  }

  async rollback(): Promise<void> {
    if (this.#ended) return;
    this.#end();
    // The caller is about to answer, perhaps with something it learnt from a staged write.
    await this.#commits.durable().catch(ignore);
  }

  #expectOpen(): void {
    if (this.#ended) throw new Error('This transaction has ended.');
  }

  #end(): void {
    this.#ended = true;
    this.#commits.writers.release();
  }
}
