// ticketrail/sql: tables from `dto` declarations, on any of Kysely's dialects.

import type { ControlledTransaction, Dialect, Kysely } from 'kysely';
import type { Transactional, UnitOfWork } from '../../host/transactions.ts';
import { importPeer } from '../../plugins/peer.ts';
import type { AnyField } from '../../schema/field.ts';
import type { AnyTables, Session } from './columns.ts';
import { flavourOf } from './dialects.ts';
import { Table } from './table.ts';

export type { Where } from './columns.ts';
export type { Query, Table } from './table.ts';

class Tables {
  constructor(protected readonly session: Session) {}

  /** For joins, indexes, migrations and all other SQL. */
  get kysely(): Kysely<AnyTables> {
    return this.session.kysely;
  }

  of<F extends AnyField>(record: F): Table<F> {
    return new Table(this.session, record);
  }
}

export class SqlTransaction extends Tables implements UnitOfWork {
  get #transaction(): ControlledTransaction<AnyTables> {
    return this.kysely as ControlledTransaction<AnyTables>;
  }

  async commit(): Promise<void> {
    const { library } = this.session;
    // After a failed statement that a handler caught, PostgreSQL would answer a commit with a silent rollback.
    if (this.kysely.getExecutor().adapter instanceof library.PostgresAdapter)
      await library.sql`select 1`.execute(this.kysely).catch(async (error: unknown) => {
        await this.rollback();
        throw error;
      });
    await this.#transaction.commit().execute();
  }

  async rollback(): Promise<void> {
    if (!this.#transaction.isRolledBack) await this.#transaction.rollback().execute();
  }
}

/** Pass it to `call.transaction`, and the host commits before it answers. */
export class Database extends Tables implements Transactional<SqlTransaction> {
  async begin(): Promise<SqlTransaction> {
    return new SqlTransaction({ ...this.session, kysely: await this.kysely.startTransaction().execute() });
  }

  close(): Promise<void> {
    return this.kysely.destroy();
  }
}

/** Connects when it is first used. */
export async function openSql(dialect: Dialect): Promise<Database> {
  const library = await importPeer('kysely', () => import('kysely'));
  if (typeof dialect?.createAdapter !== 'function')
    throw new TypeError('Give openSql a Kysely dialect, such as new PostgresDialect({ pool }).');
  const kysely = new library.Kysely<AnyTables>({ dialect });
  return new Database({ kysely, library, flavour: flavourOf(dialect.createAdapter(), library) });
}
