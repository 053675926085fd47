import { expect, onTestFinished, test } from 'vitest';
import { startApp } from '../support/app.ts';

test('the diagnostics name faults, and hold no key, password or order', async () => {
  const app = await startApp();
  onTestFinished(() => app.close());
  app.supervisor.settings.Store = 'postgres://zoe:hunter2@db/orders?sslkey=hunter3';
  const { key } = (await app.request('POST /devices', { name: 'Till', role: 'admin' })).body;
  expect(key).toBeTruthy();
  app.host.logger.error({ err: new TypeError(`No Bisque\nfor ${key}`) }, 'A request failed');
  await app.request('POST /tickets', { tableNumber: 4, orders: [{ name: 'Bisque', quantity: 1 }] });
  await app.request('POST /tickets', { tableNumber: 'Bisque', orders: [] });
  await app.request(`GET /products/Bisque?apikey=${key}`);

  const { body } = await app.request('GET /diagnostics');
  expect(body).toMatchObject({
    runtime: `Node ${process.versions.node}`,
    settings: { store: 'postgres://' },
    visits: [],
  });
  expect(body.faults).toMatchObject([
    { level: 'refused', request: 'GET /products' },
    { message: expect.stringMatching(/^400 \w+$/), request: 'POST /tickets' },
    {
      message: 'A request failed',
      stack: expect.arrayContaining(['TypeError', expect.stringContaining('diagnostics.test.ts')]),
    },
  ]);
  for (const secret of [key, 'Bisque', 'hunter', 'zoe:']) expect(JSON.stringify(body)).not.toContain(secret);
});
