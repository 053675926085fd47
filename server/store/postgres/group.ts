import { Mutex } from 'async-mutex';
import { Batch } from '../batch.ts';
import type { Change, History } from '../driver.ts';
import { ignore } from '../files/disk.ts';
import { Layer, type Write } from '../layer.ts';
import type { Commits } from './commits.ts';
import type { Queryable, Session } from './connections.ts';
import { GroupReads } from './group-reads.ts';
import { locks } from './locks.ts';
import { save } from './writes.ts';

/** A transaction that takes longer than this does not keep those before it from being committed. */
const patienceMs = 25;

/**
 * The transactions of one host that run, one after another, while it holds the store's lock once. They share their
 * reads and their commit. No other host can write meanwhile, so what was read stays true.
 */
export class Group implements Queryable {
  /** By its finished transactions, whether or not the database has it yet. */
  readonly written = new Layer();
  /** They may or may not include what is `written`. */
  readonly reads = new GroupReads(this);
  /** The connection takes one statement at a time. */
  readonly #connection = new Mutex();
  #gathering: Batch | undefined;
  #latest: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** `session` holds the lock and is in a transaction, so the database ends it if this host freezes. */
  constructor(
    private readonly session: Session,
    private readonly histories: readonly History[],
    private readonly commits: Commits,
  ) {}

  get isOpen(): boolean {
    return this.session.isOpen;
  }

  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return this.#use(() => this.session.query<Row>(text, values));
  }

  /** Resolves once these writes and all before them are durable, and listeners have heard of them. */
  stage(writes: readonly Write[], changes: readonly Change[]): Promise<void> {
    for (const [table, id, record] of writes) this.written.set(table, id, record);
    this.#timer ??= setTimeout(() => void this.#commit('commit; begin'), patienceMs);
    return (this.#latest = (this.#gathering ??= new Batch()).add(writes, changes));
  }

  /** Settles as the last of what is staged now does. */
  async durable(): Promise<void> {
    await this.#latest;
  }

  /** Commits the rest and gives up the lock. It never fails, since each transaction hears of its own outcome. */
  async end(): Promise<void> {
    const ending = `commit; ${locks.release}`;
    await (this.#gathering ? this.#commit(ending) : this.query(ending).catch(ignore));
    this.session.release();
  }

  async #commit(statement: string): Promise<void> {
    const batch = this.#gathering;
    clearTimeout(this.#timer);
    this.#gathering = this.#timer = undefined;
    if (!batch) return;
    await this.#use(async () => {
      await save(this.session, this.histories, batch.layer.writes());
      const { announced } = await this.commits.commit(this.session, batch.changes, statement);
      void announced.then(batch.resolve);
    }).catch(batch.reject);
  }

  #use<T>(work: () => Promise<T>): Promise<T> {
    return this.#connection.runExclusive(work).catch((error: unknown) => {
      // Closing the connection gives up the lock, in whatever state the failure left it.
      this.session.abandon(error);
      throw error;
    });
  }
}
