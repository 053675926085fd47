import { expect, onTestFinished, test } from 'vitest';
import { stored } from '../../store/stored.ts';
import { addBrowser, addCode, addKey, call, listen } from '../../support/callers.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { startStill } from './support.ts';

async function stateOf(app, { id }) {
  const { isConnected, lastSeenAt } = (await app.request(`GET /devices/${id}`)).body;
  return { isConnected, secondsAgo: lastSeenAt && (app.now() - Date.parse(lastSeenAt)) / 1000 };
}

test('a till counts as connected for a minute after each call, and the console hears of it', async () => {
  const app = await startStill();
  const till = await addKey(app, 'waiter');
  expect(await stateOf(app, till)).toEqual({ isConnected: false });

  const console = await listen(app.url);
  await call(app.url, 'GET /products', till.headers);
  await expect.poll(console.topics).toContain('device');
  app.wait(59_000);
  expect(await stateOf(app, till)).toEqual({ isConnected: true, secondsAgo: 59 });
  app.wait(1000);
  expect(await stateOf(app, till)).toEqual({ isConnected: false, secondsAgo: 60 });
  expect((await app.request(`GET /devices/${till.id}`)).body.address).toBe('127.0.0.1');
});

test('a program is connected for as long as a stream of its is open', async () => {
  const app = await startStill();
  const printer = await addKey(app, 'kitchen');
  const [first, second] = [await listen(app.url, printer.headers), await listen(app.url, printer.headers)];
  first.close();
  await expect.poll(() => app.events.size).toBe(1);
  app.wait(3600_000);
  expect(await stateOf(app, printer)).toEqual({ isConnected: true, secondsAgo: 0 });
  second.close();
  await expect.poll(() => stateOf(app, printer)).toEqual({ isConnected: false, secondsAgo: 0 });
});

test('a tablet that stops checking in is not connected, and its dead stream is ended', async () => {
  const app = await startStill();
  const [here, gone] = [await addBrowser(app, 'kitchen'), await addBrowser(app, 'kitchen')];
  const [alive, dead] = [await listen(app.url, here.headers), await listen(app.url, gone.headers)];
  app.wait(60_000);
  await call(app.url, 'GET /me', here.headers);
  app.wait(30_000);

  await dead.ended;
  expect(await stateOf(app, gone)).toEqual({ isConnected: false, secondsAgo: 90 });
  expect(await stateOf(app, here)).toEqual({ isConnected: true, secondsAgo: 0 });
  expect(alive.isOpen()).toBe(true);
});

test('the last sighting outlives a restart, and brings back no revoked device or expired code', async () => {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const app = await startStill({ folder });
  const [kept, revoked] = [await addKey(app, 'waiter'), await addKey(app, 'waiter')];
  await addCode(app, 'kitchen');
  for (const { headers } of [kept, revoked]) await call(app.url, 'GET /products', headers);
  await app.request(`DELETE /devices/${revoked.id}`);
  app.wait(600_000);
  await app.close();

  const again = await startStill({ folder });
  again.wait(3600_000);
  expect(await stateOf(again, kept)).toEqual({ isConnected: false, secondsAgo: 3600 });
  expect((await stored(again.store).devices.all()).map(({ id }) => id)).toEqual([kept.id]);
});
