import type { Change, DriverTransaction, History, Id, Selection, StoredRecord } from '../driver.ts';
import { Layer, type Write } from '../layer.ts';
import type { Connections, Session } from './connections.ts';
import { locks } from './locks.ts';
import { all, find, select } from './reads.ts';
import { save } from './writes.ts';

/** What a step needs: to run beside other claims, or to have the store to itself. */
type Need = 'claim' | 'write';

type Commit = (session: Session, writes: readonly Write[], changes: readonly Change[]) => Promise<void>;

/** Takes its connection and its lock at the first step, when it is known whether this is a claim. */
export class PostgresTransaction implements DriverTransaction {
  readonly #claimed = new Set<string>();
  readonly #held = new Set<Need>();
  readonly #connections: Connections;
  readonly #histories: readonly History[];
  readonly #commit: Commit;
  /** Writes wait here until a query or the commit needs them, so that they share a round trip. */
  #unsent = new Layer();
  #session: Session | undefined;
  /** Steps run one after another even when a handler starts several at once, and none runs after a failure. */
  #steps: Promise<unknown> = Promise.resolve();
  #wrote = false;
  #ended = false;

  constructor(connections: Connections, histories: readonly History[], commit: Commit) {
    this.#connections = connections;
    this.#histories = histories;
    this.#commit = commit;
  }

  get(table: string, id: Id): Promise<StoredRecord | undefined> {
    return this.#step('write', (session) => {
      const written = this.#unsent.of(table)?.get(id);
      return written === undefined ? find(session, table, id, this.#rowLock(table)) : (written ?? undefined);
    });
  }

  all(table: string): Promise<readonly StoredRecord[]> {
    return this.#query('write', table, (session) => all(session, table, this.#rowLock(table)));
  }

  select(table: string, selection: Selection): Promise<readonly StoredRecord[]> {
    return this.#query('write', table, (session) => select(session, table, selection, this.#rowLock(table)));
  }

  claim(table: string): Promise<StoredRecord | undefined> {
    return this.#query('claim', table, async (session) => {
      const queue = this.#queueOf(table);
      if (!queue) return undefined;
      const [row] = await session.query<{ data: StoredRecord }>(
        `select data from records where collection = $1 and ${queue.where}
          order by ${queue.orderBy} limit 1 for update skip locked`,
        [table],
      );
      if (row) this.#claimed.add(`${table} ${row.data.id}`);
      return row?.data;
    });
  }

  write(table: string, id: Id, record: StoredRecord | null): Promise<void> {
    return this.#step(this.#claimed.has(`${table} ${id}`) ? 'claim' : 'write', () => {
      this.#unsent.set(table, id, record);
      this.#wrote = true;
    });
  }

  async commit(changes: readonly Change[]): Promise<void> {
    if (this.#ended) throw new Error('The transaction has ended.');
    this.#ended = true;
    try {
      await this.#steps;
      if (this.#session && this.#wrote) await this.#commit(this.#session, this.#unsent.writes(), changes);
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
      await this.#session.query(`begin; ${need === 'claim' ? locks.claim : locks.store}`);
      this.#held.add(need);
    } else if (need === 'write' && !this.#held.has('write')) {
      await this.#session.query(locks.afterClaim);
      this.#held.add(need);
    }
    return this.#session;
  }

  #query<T>(need: Need, table: string, read: (session: Session) => Promise<T>): Promise<T> {
    return this.#step(need, async (session) => {
      if (this.#unsent.of(table)) {
        await save(session, this.#histories, this.#unsent.writes());
        this.#unsent = new Layer();
      }
      return read(session);
    });
  }

  /** A transaction that began with a claim still runs beside other claims, which may hold the rows that it reads. */
  #rowLock(table: string): string {
    return this.#held.has('claim') && this.#queueOf(table) ? 'for update' : '';
  }

  #queueOf(table: string): History['postgres']['queue'] {
    return this.#histories.find((history) => history.table === table)?.postgres.queue;
  }
}
