import type { Collection, Identified } from './collection.ts';
import {
  type Change,
  COUNTERS,
  type Counter,
  DRIVER,
  type DriverTransaction,
  type Id,
  notifyAll,
  type StoredRecord,
} from './driver.ts';
import { Reader } from './reader.ts';

type Write = (collection: Collection, id: Id, record: StoredRecord | null) => Promise<void>;

export type CommitHook = (tx: Transaction, changes: readonly Change[]) => Promise<void>;

class Counters {
  readonly #driver: DriverTransaction;
  /** Each step on a counter follows the one before, even when a handler starts several at once. */
  readonly #values = new Map<string, Promise<number>>();

  constructor(driver: DriverTransaction) {
    this.#driver = driver;
  }

  /** Counts from 1, without gaps. */
  next(counter: string): Promise<number> {
    return this.#advance(counter, (last) => last + 1);
  }

  /** What `next` gave last, or 0. */
  last(counter: string): Promise<number> {
    return this.#advance(counter, (last) => last);
  }

  /** Makes sure that `next` gives more than `value` from now on. */
  async raise(counter: string, value: number): Promise<void> {
    await this.#advance(counter, (last) => Math.max(last, value));
  }

  #advance(id: string, step: (last: number) => number): Promise<number> {
    const value = this.#store(id, step, this.#values.get(id));
    this.#values.set(id, value);
    return value;
  }

  async #store(id: string, step: (last: number) => number, earlier?: Promise<number>): Promise<number> {
    const last = earlier ? await earlier : (((await this.#driver.get(COUNTERS, id)) as Counter)?.value ?? 0);
    const counter: Counter = { id, value: step(last) };
    if (counter.value > last) await this.#driver.write(COUNTERS, id, counter);
    return counter.value;
  }
}

/** Reads and writes one collection within a transaction. */
class Writer<T extends Identified, Draft> extends Reader<T> {
  constructor(
    collection: Collection<T, Draft>,
    private readonly tx: Transaction,
    private readonly write: Write,
  ) {
    super(collection, tx[DRIVER]);
  }

  /** Stores a new record under the next free id, and gives it back. Fields that are not declared are left out. */
  async add(draft: Draft): Promise<T> {
    const { collection, tx } = this;
    if (!collection.isNumbered)
      throw new TypeError(`The Id of ${collection.name} is text, so choose one and use put.`);
    let id: number;
    // `put` may have stored a record under an id that the counter has yet to reach.
    do id = await tx.counters.next(collection.counter);
    while (await tx[DRIVER].get(collection.name, id));
    const stored = collection.encode({ ...draft, Id: id } as unknown as T);
    await this.write(collection, id, stored);
    return collection.decode(stored);
  }

  /** Stores the record whole, in place of any that has its Id. */
  async put(record: T): Promise<void> {
    await this.write(this.collection, record.Id, this.collection.encode(record));
  }

  /** Says whether there was such a record. */
  async delete(id: T['Id']): Promise<boolean> {
    const exists = (await this.tx[DRIVER].get(this.collection.name, id)) !== undefined;
    if (exists) await this.write(this.collection, id, null);
    return exists;
  }
}

/**
 * Transactions act as if they ran one at a time, across all hosts of a store, and each reads its own writes.
 * Every one must end in `commit` or `rollback`.
 */
export class Transaction {
  readonly [DRIVER]: DriverTransaction;
  readonly counters: Counters;
  readonly #changes = new Map<string, Change>();
  readonly #beforeCommit: ReadonlySet<CommitHook>;
  readonly #afterCommit: (() => void)[] = [];

  constructor(driver: DriverTransaction, beforeCommit: ReadonlySet<CommitHook>) {
    this[DRIVER] = driver;
    this.#beforeCommit = beforeCommit;
    this.counters = new Counters(driver);
  }

  of<T extends Identified, Draft>(collection: Collection<T, Draft>): Writer<T, Draft> {
    return new Writer(collection, this, this.#write);
  }

  /** Runs `hook` once the writes are durable, and never after a rollback. A crash may skip it, unlike a job. */
  afterCommit(hook: () => void): void {
    this.#afterCommit.push(hook);
  }

  /** Resolves once the writes, and all that was read, are durable. Fails with `StoreUnavailable`. */
  async commit(): Promise<void> {
    if (this.#beforeCommit.size > 0 && this.#changes.size > 0) await this.#runCommitHooks();
    await this[DRIVER].commit([...this.#changes.values()]);
    notifyAll(this.#afterCommit, undefined);
  }

  /** Harmless once the transaction has ended. */
  rollback(): Promise<void> {
    return this[DRIVER].rollback();
  }

  async #runCommitHooks(): Promise<void> {
    const changes = [...this.#changes.values()];
    try {
      for (const hook of this.#beforeCommit) await hook(this, changes);
    } catch (error) {
      await this.rollback();
      throw error;
    }
  }

  readonly #write: Write = ({ name: table, silent }, id, record) => {
    if (!silent) this.#changes.set(`${table} ${id}`, record ? { table, id, record } : { table, id });
    return this[DRIVER].write(table, id, record);
  };
}
