import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { StoreRefused } from '../../../server/store/errors.ts';
import { query, startPostgres } from '../../support/postgres.ts';
import { freePort } from '../../support/scratch.ts';
import { count, nextOf, product, put, ticket } from '../contract/records.ts';
import { openPostgresStore } from '../stored.ts';

let server;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server?.remove());

async function open(url, { onTestFinished }) {
  const store = await openPostgresStore(url);
  onTestFinished(() => store.close());
  return store;
}

const refusalOf = (url) =>
  openPostgresStore(url).then(
    (store) => store.close(),
    (error) => error,
  );

describe('opening', () => {
  test('hosts that start together create the tables once', async (context) => {
    const url = await server.createDatabase();
    await Promise.all(count(4).map(() => open(url, context)));
    expect(await query(url, 'select version from ticketrail.migrations')).toEqual([{ version: 2 }]);
  });

  test('keeps records as JSON, apart from the tables of other programs', async (context) => {
    const url = await server.createDatabase();
    await query(url, 'create table records (theirs text)');
    await put(await open(url, context), { tickets: [ticket(7)] });
    const joined = `select data->>'state' as state, data->'lines'->0->>'name' as name from ticketrail.records`;
    expect(await query(url, joined)).toEqual([{ state: 'Queued', name: 'Soup' }]);
    expect(await query(url, 'select * from public.records')).toEqual([]);
  });

  test('refuses a newer schema and leaves it as it is', async (context) => {
    const url = await server.createDatabase();
    await put(await open(url, context), { products: [product(1)] });
    await query(url, 'insert into ticketrail.migrations (version) values (99)');
    const error = await refusalOf(url);
    expect(error).toBeInstanceOf(StoreRefused);
    expect(error.message).toMatch(/newer Ticketrail \(schema 99/);
    expect(await query(url, `select data->>'name' as name from ticketrail.records`)).toEqual([
      { name: 'Dish 1' },
    ]);
    expect(await query(url, 'select version from ticketrail.migrations order by 1')).toEqual([
      { version: 2 },
      { version: 99 },
    ]);
  });

  test('refuses a database that cannot hold Unicode', async () => {
    const url = await server.createDatabase(`encoding 'LATIN1' template template0`);
    expect((await refusalOf(url)).message).toMatch(/LATIN1.*UTF8/);
  });

  test('needs no more rights than a schema of its own', async (context) => {
    const url = await server.createDatabase();
    await query(url, `create user modest password 'p@ss/word'`);
    const modest = url.replace(/\/\/.*@/, '//modest:p%40ss%2Fword@');
    expect((await refusalOf(modest)).message).toMatch(/permission denied.*owner of the database/);
    await query(url, 'create schema ticketrail authorization modest');
    expect(await nextOf(await open(modest, context), 'order')).toBe(1);
  });

  test.each([
    [
      'nothing listens',
      'postgres://cook:hunter2@127.0.0.1:CLOSED/db',
      /127\.0\.0\.1:\d+\/db: .*ECONNREFUSED.*is running/,
    ],
    ['the password is an option', 'postgres://127.0.0.1:CLOSED/db?password=hunter2', /ECONNREFUSED/],
    [
      'the password is wrong',
      'postgres://postgres:hunter2@127.0.0.1:OPEN/postgres',
      /user name and the password/,
    ],
    ['the database is missing', 'postgres://postgres:SECRET@127.0.0.1:OPEN/absent', /Create the database/],
    ['the port is no number', 'postgres://cook:hunter2@127.0.0.1:port/db', /not of the form/],
    ['the password has a slash', 'postgres://localhost:CLOSED/hunter2@127.0.0.1/db', /%2F/],
    ['the password has a hash', 'postgres://localhost:CLOSED#hunter2@127.0.0.1/db', /%23/],
  ])('says why, without the password, when %s', async (_case, pattern, reason) => {
    const url = pattern
      .replace('CLOSED', await freePort())
      .replace('OPEN', server.port)
      .replace('SECRET', server.password);
    const error = await refusalOf(url);
    expect(error).toBeInstanceOf(StoreRefused);
    expect(error.message).toMatch(reason);
    expect(`${error.stack} ${error.cause}`).not.toMatch(new RegExp(`hunter2|${server.password}`));
  });
});
