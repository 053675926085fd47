import pg from 'pg';
import { StoreUnavailable } from '../errors.ts';
import { fromStoredJson } from './text.ts';

export interface Queryable {
  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]>;
}

/** Each kind of work has connections of its own, so none can starve another. Writes run one at a time. */
const pools = {
  read: { max: 4, query_timeout: 20_000 },
  write: { max: 1, query_timeout: 20_000 },
  bulk: { max: 3, query_timeout: 30 * 60_000 },
  dump: { max: 3, query_timeout: 30 * 60_000 },
} satisfies Record<string, pg.PoolConfig>;

const closeMs = 5000;

export type PoolName = keyof typeof pools;

const settings = `
  set search_path = ticketrail;
  set default_transaction_isolation = 'read committed';
  set idle_in_transaction_session_timeout = '5s';
  set tcp_user_timeout = '10s';
  set lock_timeout = '15s';
  set jit = off;
  select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'`;

const types: pg.CustomTypesConfig = {
  getTypeParser: (oid: number): unknown => {
    if (oid === pg.types.builtins.JSON || oid === pg.types.builtins.JSONB) return fromStoredJson;
    return oid === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(oid);
  },
};

/** SQLSTATEs that blame the circumstances and not the statement: connection, resources, shutdown, waits. */
const circumstantial = /^(08|25006|25P0[34]|28|3D|40|53|55|57|58)/;

export const unreachable = (cause?: unknown): StoreUnavailable =>
  new StoreUnavailable('The database is not available just now. Try again in a moment.', { cause });

const explain = (error: unknown): unknown =>
  error instanceof pg.DatabaseError && !circumstantial.test(error.code ?? '') ? error : unreachable(error);

export const connectionOptions = (url: string): pg.ClientConfig => ({
  connectionString: url,
  fallback_application_name: 'ticketrail',
  keepAlive: true,
  keepAliveInitialDelayMillis: 10_000,
});

/** Closes at once. A polite `end` would wait for a peer that may never answer. */
export const sever = (client: pg.Client): void => void client.connection.stream.destroy();

/** One borrowed connection. Its first failure ends it, so nothing can commit after a statement has failed. */
export class Session implements Queryable {
  #client: pg.PoolClient | undefined;
  #failure: unknown = new Error('The session has ended.');

  constructor(client: pg.PoolClient) {
    this.#client = client.on('error', this.abandon);
  }

  get isOpen(): boolean {
    return this.#client !== undefined;
  }

  async query<Row>(text: string, values: readonly unknown[] = []): Promise<Row[]> {
    if (!this.#client) throw this.#failure;
    try {
      return (await this.#client.query(text, [...values])).rows as Row[];
    } catch (error) {
      this.abandon(error);
      throw this.#failure;
    }
  }

  /** Returns the connection, which must be outside a transaction. */
  release(broken = false): void {
    this.#client?.off('error', this.abandon).release(broken);
    this.#client = undefined;
  }

  /** Never fails, because a connection that is lost takes its transaction with it. */
  async rollback(): Promise<void> {
    await this.query('rollback').catch(() => {});
    this.release();
  }

  /** Closes the connection, which ends its transaction and gives up its locks. */
  readonly abandon = (error: unknown): void => {
    if (!this.#client) return;
    this.#failure = explain(error);
    sever(this.#client);
    this.release(true);
  };
}

export class Connections implements Queryable {
  readonly #pools = new Map<PoolName, pg.Pool>();
  readonly #clients = new Set<pg.PoolClient>();
  readonly #url: string;
  readonly #isReachable: () => boolean;
  #closed = false;

  constructor(url: string, isReachable: () => boolean) {
    this.#url = url;
    this.#isReachable = isReachable;
  }

  async open(name: PoolName): Promise<Session> {
    if (this.#closed || !this.#isReachable()) throw unreachable();
    const client = await this.#pool(name)
      .connect()
      .catch((error: unknown) => Promise.reject(unreachable(error)));
    const session = new Session(client);
    if (!this.#clients.has(client)) {
      this.#clients.add(client);
      await session.query(settings);
    }
    return session;
  }

  /** Lends a connection to `work`, and undoes whatever it leaves unfinished by failing. */
  async use<T>(name: PoolName, work: (session: Session) => Promise<T>): Promise<T> {
    const session = await this.open(name);
    try {
      const result = await work(session);
      session.release();
      return result;
    } catch (error) {
      await session.rollback();
      throw error;
    }
  }

  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return this.use('read', (session) => session.query<Row>(text, values));
  }

  /** Fails everything that is waiting on a database that has gone silent. */
  severAll(): void {
    this.#clients.forEach(sever);
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    const timer = setTimeout(() => this.severAll(), closeMs);
    await Promise.all([...this.#pools.values()].map((pool) => pool.end())).finally(() => clearTimeout(timer));
  }

  #pool(name: PoolName): pg.Pool {
    let pool = this.#pools.get(name);
    if (!pool) {
      pool = new pg.Pool({
        ...connectionOptions(this.#url),
        ...pools[name],
        types,
        connectionTimeoutMillis: 20_000,
      });
      // The pool drops an idle connection that breaks, and no request is affected.
      pool.on('error', () => {}).on('remove', (client) => this.#clients.delete(client));
      this.#pools.set(name, pool);
    }
    return pool;
  }
}
