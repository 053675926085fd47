import { afterAll, beforeAll, test } from 'vitest';
import { startPostgres } from '../support/postgres.ts';
import { releasedDatabase } from './database.ts';
import {
  backupOf,
  emptyFolder,
  expectTheRestaurant,
  expectTheStoredAnswers,
  open,
  restore,
  stores,
} from './fixtures.ts';

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server.remove());

test('opens a database of the release whole, and opens it again', async () => {
  const [folder, url] = [emptyFolder(), await releasedDatabase(server)];
  const first = await open(folder, '--store', url);
  await expectTheStoredAnswers(first, 'postgres');
  await first.stop();
  await expectTheRestaurant(await open(folder, '--store', url), 'postgres');
});

test.each(stores)('takes a backup of format 1 from the %s', async (store) => {
  const [folder, url] = [emptyFolder(), await server.createDatabase()];
  await restore(backupOf(store), folder, '--store', url);
  await expectTheRestaurant(await open(folder, '--store', url), store);
});
