import type { OrderRecord } from '../../restaurant/records.ts';
import type { Entry } from '../store.ts';
import { Blocks } from './blocks.ts';
import { byId, type Shelf } from './segment.ts';
import { Tickets } from './tickets.ts';

export type Records = { [E in Entry as E['table']]: E['record'] } & {
  orderShelves: Shelf;
  ticketShelves: Shelf;
};
export type TableName = keyof Records;
export type Id = number | string;

/** Sets a record or, with null, takes it out of the working set. Journals and snapshots are lists of these. */
export type Write = readonly [table: TableName, id: Id, record: Records[TableName] | null];

export const SHELVES = { orders: 'orderShelves', tickets: 'ticketShelves' } as const;
export type HistoryName = keyof typeof SHELVES;
export const HISTORIES = ['orders', 'tickets'] as const;

/** The id of the one record that has none. */
export const PREFERENCES = 0;

export const idOf = (record: Records[TableName]): Id => ('id' in record ? record.id : PREFERENCES);

interface Table<T> {
  get(id: Id): T | undefined;
  set(id: Id, record: T | undefined): void;
  /** An array that later writes leave alone. */
  all(): readonly T[];
}

class Plain<T> implements Table<T> {
  readonly #records = new Map<Id, T>();
  readonly #order: ((a: T, b: T) => number) | undefined;
  #all: readonly T[] | undefined;

  constructor(order?: (a: T, b: T) => number) {
    this.#order = order;
  }

  get(id: Id): T | undefined {
    return this.#records.get(id);
  }

  set(id: Id, record: T | undefined): void {
    if (record) this.#records.set(id, record);
    else this.#records.delete(id);
    this.#all = undefined;
  }

  all(): readonly T[] {
    this.#all ??= this.#order ? [...this.#records.values()].sort(this.#order) : [...this.#records.values()];
    return this.#all;
  }
}

/** The working set: what lowdb holds in memory. All of it is on disk already. */
export class Data {
  readonly orders = new Blocks<OrderRecord>();
  readonly tickets = new Tickets();
  readonly tables: { readonly [Name in TableName]: Table<Records[Name]> } = {
    counters: new Plain(),
    preferences: new Plain(),
    products: new Plain<Records['products']>(byId),
    devices: new Plain<Records['devices']>(byId),
    receipts: new Plain(),
    orders: this.orders,
    tickets: this.tickets,
    orderShelves: this.orders.shelves,
    ticketShelves: this.tickets.shelves,
  };

  #size = 0;
  #replaced = 0;

  /** Whether writing it anew would drop anything much: a journal that has only added records is as good as a snapshot. */
  get isWorn(): boolean {
    return this.#replaced * 10 > this.#size;
  }

  set<Name extends TableName>(table: Name, id: Id, record: Records[Name] | null): void {
    const isKnown = this.tables[table].get(id) !== undefined;
    this.#size += Number(record !== null) - Number(isKnown);
    // Counters change with every new record, and take next to no room.
    if (isKnown && table !== 'counters') this.#replaced++;
    this.tables[table].set(id, record ?? undefined);
  }

  apply(writes: readonly Write[]): void {
    for (const [table, id, record] of writes) this.set(table, id, record);
  }

  /** The writes that rebuild it as it is now, however much later they are read. */
  capture(): Iterable<Write> {
    const tables = Object.entries(this.tables).map(
      ([name, table]) => [name as TableName, table.all()] as const,
    );
    return (function* () {
      for (const [name, records] of tables)
        for (const record of records) yield [name, idOf(record), record] as const;
    })();
  }

  /** A snapshot holds no record that was replaced. */
  renew(): void {
    this.#replaced = 0;
  }

  shelves(): Shelf[] {
    return [...this.orders.shelves.all(), ...this.tickets.shelves.all()];
  }
}
