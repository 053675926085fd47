import { expect, onTestFinished, test } from 'vitest';
import { query, startPostgres } from '../../support/postgres.ts';
import { expectExampleToKeepItsData } from './storage.ts';

test('the example keeps its data in PostgreSQL when the host does', async () => {
  const server = await startPostgres();
  onTestFinished(() => server.remove());
  const Store = await server.createDatabase();
  await expectExampleToKeepItsData({ Store });
  const rows = await query(Store, "select data from ticketrail.records where collection = 'reservations'");
  expect(rows).toMatchObject([{ data: { name: 'Ada', guests: 20 } }]);
});
