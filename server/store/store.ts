import { AsyncResource } from 'node:async_hooks';
import type { Collection, Identified } from './collection.ts';
import {
  type ChangeListener,
  COUNTERS,
  type Counter,
  DRIVER,
  type Driver,
  type Entries,
  type Id,
  type PubSub,
  RESET,
  type StoreHealth,
} from './driver.ts';
import { Reader } from './reader.ts';
import { type CommitHook, Transaction } from './transaction.ts';

export type { Warning } from './driver.ts';
export type { Source } from './reader.ts';
export type { Transaction };

class LiveReader<T extends Identified> extends Reader<T> {
  constructor(
    collection: Collection<T>,
    private readonly store: Store,
  ) {
    super(collection, store[DRIVER]);
  }

  /** Hears of each record that any host has durably written or, without `record`, deleted. Gives the way to stop. */
  subscribe(listener: (id: T['Id'], record: T | undefined) => void): () => void {
    const { name, decode } = this.collection;
    return this.store.subscribe((changes) => {
      for (const { table, id, record } of changes)
        if (table === name) listener(id as Id, record && decode(record));
    });
  }
}

/** Holds any collection, in a data folder or in PostgreSQL. Reads outside a transaction see only what is durable. */
export class Store {
  readonly [DRIVER]: Driver;
  /** Where hosts share a store: resolves once listeners have heard all that any host committed before the call. */
  readonly catchUp?: () => Promise<void>;
  /** Where hosts share a store. */
  readonly pubSub?: PubSub;
  readonly #commitHooks = new Set<CommitHook>();

  constructor(driver: Driver) {
    this[DRIVER] = driver;
    this.catchUp = driver.catchUp;
    this.pubSub = driver.pubSub;
  }

  of<T extends Identified>(collection: Collection<T>): LiveReader<T> {
    return new LiveReader(collection, this);
  }

  async begin(): Promise<Transaction> {
    return new Transaction(await this[DRIVER].begin(), this.#commitHooks);
  }

  /**
   * Shows `hook` the changes of each of this host's transactions, just before its commit. What the hook writes joins
   * that commit and is shown to no hook. If it throws, nothing is stored. Gives the way to stop.
   */
  beforeCommit(hook: CommitHook): () => void {
    this.#commitHooks.add(hook);
    return () => void this.#commitHooks.delete(hook);
  }

  /** Hears the changes of all collections, as stored. A host's own reach it before `commit` resolves. */
  subscribe(listener: ChangeListener): () => void {
    // Otherwise it would run in the async context of whichever call happened to start the sync.
    return this[DRIVER].subscribe(AsyncResource.bind(listener));
  }

  /** Hears that anything may have changed: a backup was restored, or changes by other hosts were missed. */
  onReset(listener: () => void): () => void {
    return this.subscribe((changes) => {
      if (changes.some(({ table }) => table === RESET.table)) listener();
    });
  }

  health(): StoreHealth {
    return this[DRIVER].health();
  }

  /** Drops the records whose `ExpiresAt` is before `now`, without telling listeners. */
  expire<T extends Identified & { ExpiresAt: Date }>(collection: Collection<T>, now: number): Promise<void> {
    return this[DRIVER].expire(collection.name, now);
  }

  /** Housekeeping, for every few minutes. It may move what was finished before the day `today` out of memory. */
  tidy(today: string): Promise<void> {
    return this[DRIVER].tidy(today);
  }

  /** Everything as it stood at one instant, while writes go on. */
  dump(): Entries {
    return this[DRIVER].dump();
  }

  /** Replaces everything or, if `entries` throws, nothing. No counter goes down, so no id is given twice. */
  replace(entries: Entries): Promise<void> {
    return this[DRIVER].replace(this.#keepingCounters(entries));
  }

  /** Waits for commits under way. */
  close(): Promise<void> {
    return this[DRIVER].close();
  }

  async *#keepingCounters(entries: Entries): Entries {
    const counters = (await this[DRIVER].all(COUNTERS)) as readonly Counter[];
    const higher = new Map<Id, Counter>(counters.map((counter) => [counter.id, counter]));
    for await (const slice of entries) {
      for (const { table, record } of slice) {
        if (table === COUNTERS && (record as Counter).value >= (higher.get(record.id)?.value ?? 0))
          higher.delete(record.id);
      }
      yield slice;
    }
    yield [...higher.values()].map((record) => ({ table: COUNTERS, record }));
  }
}

/** Runs `work` in a transaction of its own. Handlers use `call.transaction` instead, which spans a batch. */
export async function transact<T>(store: Store, work: (tx: Transaction) => Promise<T>): Promise<T> {
  const tx = await store.begin();
  try {
    const result = await work(tx);
    await tx.commit();
    return result;
  } catch (error) {
    await tx.rollback();
    throw error;
  }
}
