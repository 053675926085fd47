import type { OrderQuery, TicketQuery } from '../restaurant/queries.ts';
import type {
  DeviceRecord,
  OrderRecord,
  PreferencesRecord,
  ProductRecord,
  ReceiptRecord,
  TicketRecord,
} from '../restaurant/records.ts';

export interface Range {
  readonly offset: number;
  readonly limit: number;
}

export interface Page<T> {
  readonly records: readonly T[];
  /** How many match in all. */
  readonly total: number;
}

/** Few enough to read at once. */
export interface Catalogue<T> {
  get(id: number): Promise<T | undefined>;
  /** By id. A store may return the very same array until one of them changes. */
  all(): Promise<readonly T[]>;
}

/** Grows for years, so it is read a part at a time. */
export interface History<T, Query> {
  get(id: number): Promise<T | undefined>;
  page(query: Query, range: Range): Promise<Page<T>>;
  /** Every match, none twice, in slices between which other requests get their turn. */
  slices(query: Query): AsyncIterable<readonly T[]>;
}

/** `number:` and a business day counts that day's ticket numbers. */
export type Counter = 'product' | 'order' | 'item' | 'ticket' | 'device' | `number:${string}`;

/**
 * Transactions act as if they ran one at a time, across all hosts of a restaurant, and each reads its own
 * writes. Every one must end in `commit` or `rollback`.
 */
export interface Transaction {
  readonly products: Catalogue<ProductRecord> & { put(product: ProductRecord): Promise<void> };
  readonly orders: {
    get(id: number): Promise<OrderRecord | undefined>;
    put(order: OrderRecord): Promise<void>;
    delete(id: number): Promise<void>;
  };
  readonly tickets: {
    get(id: number): Promise<TicketRecord | undefined>;
    /** By id. */
    ofOrder(orderId: number): Promise<readonly TicketRecord[]>;
    /** The first Queued ticket in `queueOrder` that no other transaction holds. */
    claimNext(): Promise<TicketRecord | undefined>;
    put(ticket: TicketRecord): Promise<void>;
  };
  readonly devices: Catalogue<DeviceRecord> & {
    put(device: DeviceRecord): Promise<void>;
    delete(id: number): Promise<void>;
  };
  readonly receipts: {
    /** Waits for any other transaction that asked for the same id, stored yet or not. */
    get(id: string): Promise<ReceiptRecord | undefined>;
    put(receipt: ReceiptRecord): Promise<void>;
  };
  readonly preferences: {
    get(): Promise<PreferencesRecord | undefined>;
    put(preferences: PreferencesRecord): Promise<void>;
  };
  readonly counters: {
    /** Counts from 1, without gaps. */
    next(counter: Counter): Promise<number>;
    /** Makes sure that `next` gives more than `value` from now on. */
    raise(counter: Counter, value: number): Promise<void>;
  };
  /** Resolves once the writes, and all that was read, are durable. Fails with `StoreUnavailable`. */
  commit(): Promise<void>;
  /** Harmless once the transaction has ended. */
  rollback(): Promise<void>;
}

/** Something that became durable, on this host or another. `record` is absent after a deletion. */
export type Change =
  | { readonly table: 'products'; readonly id: number; readonly record: ProductRecord }
  | { readonly table: 'orders'; readonly id: number; readonly record?: OrderRecord }
  | { readonly table: 'tickets'; readonly id: number; readonly record: TicketRecord }
  | { readonly table: 'devices'; readonly id: number; readonly record?: DeviceRecord }
  | { readonly table: 'preferences'; readonly record: PreferencesRecord }
  /** Anything may have changed: a backup was restored, or news from other hosts was missed. */
  | { readonly table: 'all' };

/** One stored thing, in the form that travels between stores. */
export type Entry =
  | { readonly table: 'products'; readonly record: ProductRecord }
  | { readonly table: 'orders'; readonly record: OrderRecord }
  | { readonly table: 'tickets'; readonly record: TicketRecord }
  | { readonly table: 'devices'; readonly record: DeviceRecord }
  | { readonly table: 'receipts'; readonly record: ReceiptRecord }
  | { readonly table: 'preferences'; readonly record: PreferencesRecord }
  | { readonly table: 'counters'; readonly record: { readonly id: Counter; readonly value: number } };

/** What is wrong and what the operator should do about it. Anyone may read it, so it names no path or secret. */
export interface Warning {
  readonly problem: string;
  readonly advice: string;
}

export interface StoreHealth {
  readonly kind: 'lowdb' | 'postgres';
  /** While false, writes fail and this host may be missing the changes of others. */
  readonly available: boolean;
  readonly warnings: readonly Warning[];
}

/** Short notes between hosts. They are not stored and may be lost, and a host hears its own too. */
export interface Gossip {
  tell(note: string): void;
  listen(listener: (note: string) => void): void;
}

/** Reads outside a transaction see only what is durable. */
export interface Store {
  /** Deleted products included. */
  readonly products: Catalogue<ProductRecord>;
  readonly orders: History<OrderRecord, OrderQuery>;
  readonly tickets: History<TicketRecord, TicketQuery>;
  readonly devices: Catalogue<DeviceRecord>;
  readonly preferences: { get(): Promise<PreferencesRecord | undefined> };
  begin(): Promise<Transaction>;
  /** A host's own changes reach its listeners before `commit` resolves. Returns the way to stop listening. */
  subscribe(listener: (changes: readonly Change[]) => void): () => void;
  /** Where hosts share a store: resolves once listeners have heard all that any host committed before the call. */
  catchUp?(): Promise<void>;
  /** Where hosts share a store. */
  readonly gossip?: Gossip;
  health(): StoreHealth;
  /** Drops receipts that expired before `now`, and may set aside what was finished before business day `today`. */
  tidy(now: number, today: string): Promise<void>;
  /** Everything as it stood at one instant, while writes go on. */
  dump(): AsyncIterable<readonly Entry[]>;
  /** Replaces everything or, if `entries` throws, nothing. No counter goes down, so no id is given twice. */
  replace(entries: AsyncIterable<readonly Entry[]>): Promise<void>;
  /** Waits for commits under way. */
  close(): Promise<void>;
}

/** The store cannot be reached or written just now. The message is fit for any caller; `cause` has the detail. */
export class StoreUnavailable extends Error {
  override readonly name = 'StoreUnavailable';
  readonly status = 503;
  readonly expose = true;
}

/** The store will not open. The message tells the operator why, and what to do. */
export class StoreRefused extends Error {
  override readonly name = 'StoreRefused';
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
