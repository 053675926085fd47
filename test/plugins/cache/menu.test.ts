import { describe, expect, test, vi } from 'vitest';
import { active, inactive, openRestaurant } from '../../support/restaurant.ts';
import { restaurant } from '../../support/seed.ts';
import { memcached, redis, startCache, until } from './servers.ts';

const menuOf = async (app) => (await app.request('GET /products')).body.products.map(({ name }) => name);

/** Whether the menu is answered without a look at the store. */
async function isCached(app) {
  await menuOf(app);
  const of = vi.spyOn(app.store, 'of');
  await menuOf(app);
  const wasRead = of.mock.calls.some(([{ name }]) => name === 'products');
  of.mockRestore();
  return !wasRead;
}

test('the menu is cached, and each kind of change gives it a new tag', async () => {
  const app = await openRestaurant(['Soup']);
  expect(await isCached(app)).toBe(true);
  for (const change of [
    () => app.request('POST /products', { name: 'Stew', status: active }),
    () => app.request('PUT /products/1', { name: 'Soup', status: inactive }),
    () => app.request('DELETE /products/2'),
    () => app.store.replace(restaurant({ orders: 0 })),
  ]) {
    const known = { 'If-None-Match': (await app.request('GET /products')).headers.get('etag') };
    expect((await app.request('GET /products', undefined, known)).status).toBe(304);
    await change();
    expect((await app.request('GET /products', undefined, known)).status).toBe(200);
  }
  expect(await menuOf(app)).toHaveLength(100);
});

for (const kind of [redis, memcached]) {
  describe.skipIf(kind.missing)(`with --cache on ${kind.name}`, () => {
    test('the menu is right while the cache hangs, and the health check warns until it is back', async (context) => {
      const server = await startCache(kind, context);
      const app = await openRestaurant(['Soup'], { settings: { Cache: server.url } });
      const health = async () => (await app.request('GET /health')).body.status;
      await until(() => isCached(app));

      server.freeze();
      expect((await app.request('PUT /products/1', { name: 'Stew', status: active })).status).toBe(200);
      expect([await menuOf(app), await health()]).toEqual([['Stew'], 'warning']);

      server.thaw();
      await until(async () => (await health()) === 'ok');
      expect(await menuOf(app)).toEqual(['Stew']);
      await until(() => isCached(app));
    });

    test("two restaurants on one cache never get each other's menu", async (context) => {
      const settings = { Cache: (await startCache(kind, context)).url };
      const [one, two] = [
        await openRestaurant(['Soup'], { settings }),
        await openRestaurant(['Tea'], { settings }),
      ];
      await until(() => isCached(one));
      expect([await menuOf(two), await menuOf(one)]).toEqual([['Tea'], ['Soup']]);
    });
  });
}
