import type { TicketRecord } from '../../restaurant/records.ts';
import type { Counter, Entry } from '../store.ts';
import { COUNTED, type CountedName } from './salvage.ts';

export const isCounted = (entry: Entry): entry is Extract<Entry, { table: CountedName }> =>
  entry.table in COUNTED;

/** Notes which records pass by, so as to tell which did not. */
export class Census {
  /** The highest that each has been seen to give, whether or not its own record survived. */
  readonly counters = new Map<Counter, number>();
  /** Those that some order shows. */
  readonly orderedProducts = new Set<number>();
  lastTicket: TicketRecord | undefined;
  hasPreferences = false;
  readonly #ids = { products: new Set<number>(), tickets: new Set<number>(), orders: new Set<number>() };

  note(entry: Entry): void {
    const { table, record } = entry;
    if (isCounted(entry)) {
      this.#ids[entry.table].add(entry.record.id);
      this.#raise(COUNTED[entry.table], entry.record.id);
    }
    if (table === 'counters') this.#raise(record.id, record.value);
    if (table === 'devices') this.#raise('device', record.id);
    if (table === 'preferences') this.hasPreferences = true;
    if (table === 'tickets') {
      this.#raise(`number:${record.day}`, record.number);
      if (record.id > (this.lastTicket?.id ?? 0)) this.lastTicket = record;
    }
    for (const item of table === 'orders' ? record.items : []) {
      this.#raise('item', item.id);
      this.orderedProducts.add(item.productId);
    }
  }

  has(table: CountedName, id: number): boolean {
    return this.#ids[table].has(id);
  }

  /** The ids that were given out and have not passed by. */
  *absent(table: CountedName): Generator<number> {
    const last = this.counters.get(COUNTED[table]) ?? 0;
    for (let id = 1; id <= last; id++) if (!this.has(table, id)) yield id;
  }

  #raise(counter: Counter, value: number): void {
    if (value > (this.counters.get(counter) ?? 0)) this.counters.set(counter, value);
  }
}
