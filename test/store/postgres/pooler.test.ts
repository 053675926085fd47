import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { findProgram } from '../../../build/programs.js';
import { checkStore } from '../../../server/store/open.ts';
import { lacks } from '../../support/needs.ts';
import { query, startPostgres } from '../../support/postgres.ts';
import { freePort, removeFolder, scratchFolder } from '../../support/scratch.ts';
import { listen, product, put } from '../contract/records.ts';
import { openPostgresStore, stored } from '../stored.ts';

let server;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server?.remove());

/** PgBouncer in front of a new database. */
async function startPooler(mode, { onTestFinished }) {
  const [direct, folder, port] = [await server.createDatabase(), scratchFolder(), await freePort()];
  const settings = join(folder, 'pgbouncer.ini');
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'users'), `"postgres" "${server.password}"\n`);
  writeFileSync(
    settings,
    `[databases]\n* = host=127.0.0.1 port=${server.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}
unix_socket_dir =\nauth_type = plain\nauth_file = ${join(folder, 'users')}\npool_mode = ${mode}\n`,
  );
  const account = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
  const child = spawn(findProgram('pgbouncer'), [settings], { ...account, stdio: 'ignore' });
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await once(child, 'exit');
    removeFolder(folder);
  });
  const url = direct.replace(`:${server.port}/`, `:${port}/`);
  await expect.poll(() => query(url, 'select').catch(() => undefined)).toBeDefined();
  return { url, direct };
}

describe.skipIf(lacks('pgbouncer')).concurrent('behind PgBouncer', () => {
  test('in session mode, writes are answered and announced', async (context) => {
    const store = await openPostgresStore((await startPooler('session', context)).url);
    const heard = listen(store);
    await put(store, { products: [product(1)] });
    expect([heard.length, await stored(store).products.all()]).toEqual([1, [product(1)]]);
    await store.close();
  });

  test.for([openPostgresStore, checkStore])(
    'in transaction mode, it is refused with the reason (%#)',
    async (open, context) => {
      const { url, direct } = await startPooler('transaction', context);
      await expect(open(url)).rejects.toThrow(/does not deliver notifications.*PgBouncer, use session mode/);
      expect(await query(direct, `select from pg_namespace where nspname = 'ticketrail'`)).toEqual([]);
    },
  );
});

test('a write whose notification never comes is answered, and screens are told to read again', async () => {
  const url = await server.createDatabase();
  const store = await openPostgresStore(url);
  // The listening connection stays open and answers, as it does behind a pooler that has changed its mode.
  const emit = Reflect.get(pg.Client.prototype, 'emit');
  const deaf = vi.spyOn(pg.Client.prototype, 'emit').mockImplementation(function (event, ...rest) {
    return rest[0]?.channel === 'ticketrail' || emit.call(this, event, ...rest);
  });
  onTestFinished(() => deaf.mockRestore());
  const heard = listen(store);
  await put(store, { products: [product(1)] });
  expect(heard).toEqual([{ table: 'products', id: 1, record: product(1) }]);
  await expect.poll(() => heard.at(-1)).toEqual({ table: 'all' });
  await store.close();
});
