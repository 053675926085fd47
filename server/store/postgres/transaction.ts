import type { TicketRecord } from '../../restaurant/records.ts';
import type { Change, Counter, Entry, Transaction } from '../store.ts';
import type { Connections, Session } from './connections.ts';
import { locks } from './locks.ts';
import { find, orderings, select } from './reads.ts';
import { ticketSelection } from './selections.ts';
import type { RecordOf, TableName } from './tables.ts';
import { Writes } from './writes.ts';

/** What a step needs: to run beside other pulls, or to have the restaurant to itself. */
type Need = 'pull' | 'write';

type Commit = (session: Session, writes: Writes, changes: readonly Change[]) => Promise<void>;

const claimStatement = `select id from tickets t where state = 'Queued'
  order by ${orderings.queue} limit 1 for update skip locked`;

/** Takes its connection and its lock at the first step, when it is known whether this is a pull. */
export class PostgresTransaction implements Transaction {
  readonly products: Transaction['products'] = {
    get: (id) => this.#find('products', id),
    all: () => this.#read('products', (session) => select(session, 'products')),
    put: (record) => this.#put({ table: 'products', id: record.id, record }),
  };

  readonly orders: Transaction['orders'] = {
    get: (id) => this.#find('orders', id),
    put: (record) => this.#put({ table: 'orders', id: record.id, record }),
    delete: (id) => this.#delete('orders', id),
  };

  readonly tickets: Transaction['tickets'] = {
    get: (id) => this.#readTickets('id', id, (session) => find(session, 'tickets', id)),
    ofOrder: (orderId) =>
      this.#readTickets('order_id', orderId, (session) =>
        select(session, 'tickets', ticketSelection({ orderId })),
      ),
    claimNext: () => this.#read('tickets', (session) => this.#claim(session), 'pull'),
    put: (record) =>
      this.#put({ table: 'tickets', id: record.id, record }, this.#claimed.has(record.id) ? 'pull' : 'write'),
  };

  readonly devices: Transaction['devices'] = {
    get: (id) => this.#find('devices', id),
    all: () => this.#read('devices', (session) => select(session, 'devices')),
    put: (record) => this.#put({ table: 'devices', id: record.id, record }),
    delete: (id) => this.#delete('devices', id),
  };

  readonly receipts: Transaction['receipts'] = {
    get: (id) => this.#find('receipts', id),
    put: (record) => this.#step('write', () => this.#add({ table: 'receipts', record })),
  };

  readonly preferences: Transaction['preferences'] = {
    get: () => this.#find('preferences', 1),
    put: (record) => this.#put({ table: 'preferences', record }),
  };

  readonly counters: Transaction['counters'] = {
    next: (counter) => this.#count(counter, (last) => last + 1),
    raise: async (counter, value) => {
      await this.#count(counter, (last) => Math.max(last, value));
    },
  };

  readonly #writes = new Writes();
  readonly #changes = new Map<string, Change>();
  readonly #counts = new Map<Counter, number>();
  readonly #claimed = new Set<number>();
  readonly #held = new Set<Need>();
  readonly #connections: Connections;
  readonly #commit: Commit;
  #session: Session | undefined;
  /** Steps run one after another even when a handler starts several at once, and none runs after a failure. */
  #steps: Promise<unknown> = Promise.resolve();
  #wrote = false;
  #ended = false;

  constructor(connections: Connections, commit: Commit) {
    this.#connections = connections;
    this.#commit = commit;
  }

  async commit(): Promise<void> {
    if (this.#ended) throw new Error('The transaction has ended.');
    this.#ended = true;
    try {
      await this.#steps;
      if (this.#session && this.#wrote)
        await this.#commit(this.#session, this.#writes, [...this.#changes.values()]);
    } finally {
      await this.#session?.rollback();
    }
  }

  async rollback(): Promise<void> {
    if (this.#ended) return;
    this.#ended = true;
    await this.#steps.catch(() => {});
    await this.#session?.rollback();
  }

  #step<T>(need: Need, work: (session: Session) => T | Promise<T>): Promise<T> {
    if (this.#ended) return Promise.reject(new Error('The transaction has ended.'));
    const step = this.#steps.then(async () => work(await this.#lock(need)));
    this.#steps = step;
    return step;
  }

  async #lock(need: Need): Promise<Session> {
    if (!this.#session) {
      this.#session = await this.#connections.open(need);
      await this.#session.query(`begin; ${need === 'pull' ? locks.pull : locks.restaurant}`);
      this.#held.add(need);
    } else if (need === 'write' && !this.#held.has('write')) {
      await this.#session.query(locks.beyondPull);
      this.#held.add(need);
    }
    return this.#session;
  }

  #read<T>(table: TableName, read: (session: Session) => Promise<T>, need: Need = 'write'): Promise<T> {
    return this.#step(need, async (session) => {
      await this.#writes.flush(session, table);
      return read(session);
    });
  }

  #find<Name extends TableName>(table: Name, id: number | string): Promise<RecordOf<Name> | undefined> {
    return this.#read(table, (session) => find(session, table, id));
  }

  #readTickets<T>(column: string, id: number, read: (session: Session) => Promise<T>): Promise<T> {
    return this.#read('tickets', async (session) => {
      // A transaction that began as a pull still runs beside other pulls, which may hold these tickets.
      if (this.#held.has('pull'))
        await session.query(`select from tickets where ${column} = $1 for update`, [id]);
      return read(session);
    });
  }

  async #claim(session: Session): Promise<TicketRecord | undefined> {
    const [row] = await session.query<{ id: number }>(claimStatement);
    if (!row) return undefined;
    this.#claimed.add(row.id);
    return find(session, 'tickets', row.id);
  }

  #count(id: Counter, advance: (last: number) => number): Promise<number> {
    return this.#step('write', async (session) => {
      const value = advance(this.#counts.get(id) ?? (await find(session, 'counters', id))?.value ?? 0);
      this.#counts.set(id, value);
      this.#add({ table: 'counters', record: { id, value } });
      return value;
    });
  }

  #put(change: Change & Entry, need: Need = 'write'): Promise<void> {
    return this.#step(need, () => {
      this.#add(change);
      this.#note(change);
    });
  }

  #delete(table: 'orders' | 'devices', id: number): Promise<void> {
    return this.#read(table, async (session) => {
      await session.query(`delete from ${table} where id = $1`, [id]);
      this.#wrote = true;
      this.#note({ table, id });
    });
  }

  #add(entry: Entry): void {
    this.#writes.add(entry);
    this.#wrote = true;
  }

  #note(change: Change): void {
    this.#changes.set('id' in change ? `${change.table} ${change.id}` : change.table, change);
  }
}
