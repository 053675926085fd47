import { MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';
import { createPool } from 'mysql2';
import sqlite from 'node-sqlite3-wasm';
import pg from 'pg';
import { findProgram } from '../../build/programs.js';
import { reservedPort, startDaemon } from '../support/daemon.ts';
import { lacks } from '../support/needs.ts';
import { startPostgres } from '../support/postgres.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

// Each `start` gives `dialect`, which makes an empty database, and `stop`.

async function postgres() {
  const server = await startPostgres();
  return {
    dialect: async () =>
      new PostgresDialect({ pool: new pg.Pool({ connectionString: await server.createDatabase() }) }),
    createDatabase: () => server.createDatabase(),
    stop: () => server.remove(),
  };
}

async function mariadb() {
  const [folder, port] = [scratchFolder(), await reservedPort()];
  const flags = [
    '--no-defaults',
    `--datadir=${folder}`,
    `--socket=${folder}/socket`,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    '--skip-grant-tables',
    '--innodb-log-file-size=8M',
    ...(process.getuid?.() === 0 ? ['--user=root'] : []),
  ];
  const daemon = await startDaemon(findProgram('mariadb'), flags, { port });
  const address = { host: '127.0.0.1', port, user: 'test' };
  const admin = createPool(address).promise();
  let databases = 0;
  return {
    async dialect() {
      const database = `test_${++databases}`;
      await admin.query(`create database ${database}`);
      // A zone other than the machine's shows a date that is read or written as local time.
      return new MysqlDialect({ pool: createPool({ ...address, database, timezone: '+05:00' }) });
    },
    stop: () =>
      admin
        .end()
        .then(() => daemon.kill())
        .then(() => removeFolder(folder)),
  };
}

/** SQLite itself, compiled to WebAssembly, with the few methods of better-sqlite3 that Kysely calls. */
function sqliteDialect() {
  const database = new sqlite.Database();
  const prepare = (sql) => ({
    reader: /^select|\breturning\b/i.test(sql),
    all: (values) => database.all(sql, values),
    run: (values) => database.run(sql, values),
  });
  return new SqliteDialect({ database: { prepare, close: () => database.close() } });
}

export const databases = [
  { name: 'PostgreSQL', missing: lacks('postgres'), start: postgres },
  { name: 'MariaDB', missing: lacks('mariadb'), start: mariadb },
  { name: 'SQLite', start: () => ({ dialect: sqliteDialect, stop() {} }) },
];
