import { expect, onTestFinished, test, vi } from 'vitest';
import { Reader } from '../../../server/store/reader.ts';
import { startPostgres } from '../../support/postgres.ts';
import { openRestaurant, orderOf } from '../../support/restaurant.ts';

test('a host finds what another has just imported, and lists no products to take an order', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const options = { settings: { Store: await postgres.createDatabase() } };
  const [office, kitchen] = [await openRestaurant(['Tea'], options), await openRestaurant([], options)];
  expect((await kitchen.request('POST /orders', orderOf(1))).status).toBe(201);

  await office.request('POST /products/import', 'Name,Station\nCrème brûlée,Pastry\n');
  const listings = [vi.spyOn(Reader.prototype, 'all'), vi.spyOn(Reader.prototype, 'allCached')];
  onTestFinished(() => listings.forEach((spy) => spy.mockRestore()));
  await kitchen.request('POST /api/QueueTicketRequest', {
    ticket: { orders: [{ name: 'CREME BRULEE', quantity: 1 }] },
  });
  expect((await kitchen.request('POST /orders', orderOf(2))).body.items[0].product.station).toBe('Pastry');
  expect((await kitchen.request('GET /tickets/2')).body.lines).toMatchObject([{ station: 'Pastry' }]);

  const listed = () => listings.flatMap(({ mock }) => mock.contexts.map(({ collection }) => collection.name));
  expect(listed()).not.toContain('products');
  await kitchen.request('GET /products');
  expect(listed()).toContain('products');
});
