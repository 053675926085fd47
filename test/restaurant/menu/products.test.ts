import { describe, expect, test } from 'vitest';
import { active, faultsOf, inactive, openRestaurant } from '../../support/restaurant.ts';

test('a product is created, read, changed and deleted', async () => {
  const { request, url } = await openRestaurant();
  const created = await request('POST /products', { name: 'Soup', status: active, station: 'Stove' });
  expect(created.status).toBe(201);
  expect(created.headers.get('Location')).toBe(`${url}/products/1`);
  expect((await request('GET /products/1')).body).toEqual({
    id: 1,
    name: 'Soup',
    status: { id: 1, name: 'Active' },
    links: [{ rel: 'self', href: 'products/1', title: 'self' }],
    version: 1,
    station: 'Stove',
  });

  const changed = await request('PUT /products/1', { name: 'Stew', status: inactive });
  expect(changed.body).toMatchObject({ name: 'Stew', status: { name: 'Inactive' }, version: 2 });
  expect((await request('DELETE /products/1')).status).toBe(204);
  for (const route of ['GET /products/1', 'DELETE /products/1'])
    expect(await request(route)).toMatchObject({ status: 404, text: '' });
  expect((await request('GET /products')).body).toEqual({ products: [], links: [] });
});

test('a client that knows nothing of stations cannot wipe one, and an empty text clears it', async () => {
  const { request } = await openRestaurant();
  const soup = { name: 'Soup', status: active };
  await request('POST /products', { ...soup, station: 'Stove', category: 'Starters' });
  const { body } = await request('PUT /products/1', { ...soup, category: '' });
  expect([body.station, body.category]).toEqual(['Stove', undefined]);
});

test("a deleted product's id is never given again", async () => {
  const { request } = await openRestaurant(['Soup', 'Stew']);
  await request('DELETE /products/2');
  expect((await request('POST /products', { name: 'Pie', status: active })).body.id).toBe(3);
});

test('of many changes to one version, one wins; a change without a version is not checked', async () => {
  const { request } = await openRestaurant(['Soup']);
  const change = (name, version) => request('PUT /products/1', { name, status: active, version });
  const answers = await Promise.all(['A', 'B', 'C', 'D'].map((name) => change(name, 1)));
  expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 409, 409, 409]);
  expect((await request('GET /products/1')).body).toEqual(answers.find(({ status }) => status === 200).body);
  expect((await request('DELETE /products/1?version=1')).status).toBe(409);
  expect((await change('E')).body.version).toBe(3);
});

test.each([
  [{ status: active }, ['Name NotEmpty', 'Name NotNull', 'Name Length']],
  [{ name: '  ', status: active }, ['Name NotEmpty']],
  [{ name: '🍕'.repeat(101), status: active }, ['Name Length']],
  [{ name: 'Soup' }, ['Status NotNull']],
  [{ name: '', status: { id: 3 } }, ['Name NotEmpty', 'Name Length', 'Status UnknownStatus']],
])('%j is refused', async (product, faults) => {
  const { request } = await openRestaurant();
  expect(faultsOf(await request('POST /products', product))).toEqual(faults);
  expect((await request('GET /products')).body.products).toEqual([]);
});

test('a batch whose last entry fails changes nothing', async () => {
  const { request } = await openRestaurant(['Soup']);
  const batch = [1, 9].map((id) => ({ id, name: 'Stew', status: active }));
  expect((await request('POST /api/UpdateProduct[]', batch)).status).toBe(404);
  expect((await request('GET /products/1')).body).toMatchObject({ name: 'Soup', version: 1 });
});

describe('paging through five products', () => {
  test.each([
    ['page=1&size=2', 'AB', 'self 1, next 2, first 1, last 3'],
    ['page=2&size=2', 'CD', 'self 2, next 3, previous 1, first 1, last 3'],
    ['page=3&size=2', 'E', 'self 3, previous 2, first 1, last 3'],
    ['page=9&size=5', '', 'self 9, previous 8, first 1, last 1'],
    ['size=2', 'ABCDE', ''],
  ])('%s', async (query, names, links) => {
    const { request } = await openRestaurant(['A', 'B', 'C', 'D', 'E']);
    const { body } = await request(`GET /products?${query}`);
    expect(body.products.map(({ name }) => name).join('')).toBe(names);
    expect(body.links.map(({ rel, href }) => `${rel} ${/page=(\d+)/.exec(href)[1]}`).join(', ')).toBe(links);
  });

  test('a page before the first, or of more than 1,000, is refused', async () => {
    const { request } = await openRestaurant();
    expect(faultsOf(await request('GET /products?page=-1&size=1001'))).toEqual([
      'Page GreaterThan',
      'Size InclusiveBetween',
    ]);
  });
});
