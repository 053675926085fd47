import { pack, unpack } from 'msgpackr';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startApp } from '../support/app.ts';

let app;
beforeAll(async () => void (app = await startApp()));
afterAll(() => app.close());

async function exchange(operation, request) {
  const answer = await fetch(`${app.url}/x-msgpack/syncreply/${operation}`, {
    method: operation.startsWith('Get') ? 'GET' : 'POST',
    body: request && pack(request),
  });
  return Buffer.from(await answer.arrayBuffer());
}

const queue = (timestamp) => exchange('QueueTicketRequest', [[[['Soup', null, 1]], 2, 4, 9, timestamp]]);

test.each(['2025-03-09T18:45:10.500Z', '1985-01-01T00:00:00.000Z', '1950-06-01T00:00:00.000Z'])(
  "3.9's milliseconds for %s are always read, and written when asked for",
  async (text) => {
    const time = BigInt(Date.parse(text));
    await app.request('PUT /settings', { msgpackLegacy: false });
    await queue(time);
    expect(new Date((await app.request('POST /api/PullTicketRequest')).body.timestamp)).toEqual(
      new Date(text),
    );

    await app.request('PUT /settings', { msgpackLegacy: true });
    await queue(time);
    expect(unpack(await exchange('PullTicketRequest')).at(-1)).toBe(time);
  },
);

test('an error for 3.9 has no Meta and no str8', async () => {
  await app.request('PUT /settings', { msgpackLegacy: true });
  const bytes = await exchange('CreateProduct', ['x'.repeat(300), [1, null]]);
  const message = expect.stringMatching(/^.{32,255}$/);
  expect(unpack(bytes)).toEqual([null, [null, 'Length', message, null, [[null, 'Length', 'Name', message]]]]);
  expect(bytes.includes(0xd9)).toBe(false);
});

test.each([false, true])(
  'maps by name hold what JSON does, in short and long lists (3.9: %s)',
  async (msgpackLegacy) => {
    await app.request('PUT /settings', { msgpackMaps: true, msgpackLegacy, pascalCase: true });
    const products = Array.from({ length: msgpackLegacy ? 250 : 2 }, (_, at) => ({
      name: `Dish ${at}`,
      status: { id: 1 },
    }));
    await app.request('POST /api/CreateProduct[]', products);
    const { body } = await app.request('GET /products');
    expect(body.Products.length).toBeGreaterThanOrEqual(products.length);
    expect(unpack(await exchange('GetProducts'))).toEqual(body);
  },
);
