import { expect, onTestFinished, test } from 'vitest';
import { startApp } from '../../support/app.ts';
import { openRestaurant } from '../../support/restaurant.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { backUp, download, kindsOf, orderIds, placeOrder } from './support.ts';

const keyed = (host, route, key, body) => host.request(route, body, { 'Idempotency-Key': key });
const outcomeOf = ({ status, text }) => [status, text];

function expectReplayed(first, again) {
  expect(first.status).toBeLessThan(300);
  expect(outcomeOf(again)).toEqual(outcomeOf(first));
  expect(again.headers.get('Idempotent-Replayed')).toBe('true');
}

test('a retried restore replays its answer and keeps newer orders, also after another restore', async () => {
  const host = await openRestaurant(['Soup']);
  const restore = `POST /backups/${await backUp(host)}/restore`;
  const first = await keyed(host, restore, 'first');
  await keyed(host, restore, 'second');
  const newer = await placeOrder(host);
  expectReplayed(first, await keyed(host, restore, 'first'));
  expect(await orderIds(host)).toEqual([newer]);
  expect(await kindsOf(host)).toEqual(['replaced', 'replaced', 'manual']);
});

test('retries that overlap do the work once, and a restore does not forget a backup', async () => {
  const host = await openRestaurant(['Soup']);
  const thrice = (route) => Promise.all([1, 2, 3].map(() => keyed(host, route, route)));
  const taken = await thrice('POST /backups');
  const restored = await thrice(`POST /backups/${taken[0].body.backup.name}/restore`);
  for (const answers of [taken, restored]) expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
  expectReplayed(taken[0], await keyed(host, 'POST /backups', 'POST /backups'));
  expect(await kindsOf(host)).toEqual(['replaced', 'manual']);
});

test('the receipt of a restore is stored with the data, so a crash right after it loses neither', async () => {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const before = await startApp({ folder });
  await before.request('POST /products', { name: 'Soup', status: { id: 1 } });
  const restore = `POST /backups/${await backUp(before)}/restore`;
  before.host.intercept((_call, next) => next().then(() => Promise.reject(new Error('Crashed'))));
  expect((await keyed(before, restore, 'k')).status).toBe(500);
  await before.close();

  const after = await startApp({ folder });
  const newer = await placeOrder(after);
  const again = await keyed(after, restore, 'k');
  const kept = await orderIds(after);
  await after.close();
  expect([again.status, again.headers.get('Idempotent-Replayed'), kept]).toEqual([200, 'true', [newer]]);
});

test('a retried upload keeps one copy, and another file under its key is refused', async () => {
  const host = await openRestaurant(['Soup']);
  const file = await download(host, await backUp(host));
  await placeOrder(host);
  const other = await download(host, await backUp(host));
  const upload = (bytes) => keyed(host, 'POST /backups/upload', 'k', bytes);
  expectReplayed(await upload(file), await upload(file));
  expect((await upload(other)).status).toBe(422);
  expect(await kindsOf(host)).toEqual(['uploaded', 'manual', 'manual']);
});

test('a retried deletion, demo, clearing or change of settings undoes nothing that came after it', async () => {
  const host = await openRestaurant();
  const sent = [
    [`DELETE /backups/${await backUp(host)}`],
    ['POST /demo'],
    ['PUT /settings', { MsgpackTimestamps: true }],
    ['DELETE /requestlogs'],
  ];
  const firsts = [];
  for (const [route, body] of sent) firsts.push(await keyed(host, route, route, body));
  await host.request('PUT /settings', { MsgpackTimestamps: false });
  await host.request('GET /hello/later');
  for (const [at, [route, body]] of sent.entries())
    expectReplayed(firsts[at], await keyed(host, route, route, body));
  expect(host.supervisor.settings.MsgpackTimestamps).toBe(false);
  expect((await host.request('GET /requestlogs?search=later')).body.total).toBe(1);
});

test('a restore that failed may be tried again under its key, but not one of another backup', async () => {
  const host = await openRestaurant(['Soup']);
  expect((await keyed(host, 'POST /backups/absent/restore', 'k')).status).toBe(404);
  expect((await keyed(host, `POST /backups/${await backUp(host)}/restore`, 'k')).status).toBe(200);
  expect((await keyed(host, `POST /backups/${await backUp(host)}/restore`, 'k')).status).toBe(422);
});
