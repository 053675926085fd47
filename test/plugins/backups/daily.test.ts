import { mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openRestaurant } from '../../support/restaurant.ts';
import { backUp, dayMs, kindsOf } from './support.ts';

async function restaurantAtNoon(menu = ['Soup']) {
  const time = { now: new Date(2026, 2, 1, 12).getTime() };
  const app = await openRestaurant(menu, { clock: () => time.now });
  const after = (ms) => {
    time.now += ms;
    return app.backups.takeDaily();
  };
  return { app, after, time, folder: join(app.folder, 'backups') };
}

test('a running host takes the daily backup by itself', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const { app } = await restaurantAtNoon();
  await vi.advanceTimersByTimeAsync(60_000);
  vi.useRealTimers();
  await expect.poll(() => app.backups.folder.list(), { timeout: 20_000 }).toMatchObject([{ kind: 'daily' }]);
});

test('one is taken for each business day, which does not end at midnight', async () => {
  const { app, after } = await restaurantAtNoon();
  for (const hours of [0, 1, 13]) await after(hours * 60 * 60_000);
  expect(await kindsOf(app)).toEqual(['daily']);
  await after(3 * 60 * 60_000);
  expect(await kindsOf(app)).toEqual(['daily', 'daily']);
});

test('rotation keeps the last 14, and touches nothing else', async () => {
  const { app, after, time, folder } = await restaurantAtNoon();
  await backUp(app);
  writeFileSync(join(folder, 'notes.txt'), '');
  for (let day = 0; day < 16; day++) await after(dayMs);
  const kept = await app.backups.folder.list();
  expect(kept.map(({ kind }) => kind)).toEqual([...Array(14).fill('daily'), 'manual']);
  expect(kept[13].savedAt).toBe(time.now - 13 * dayMs);
  expect(readdirSync(folder)).toContain('notes.txt');

  await after(-100 * dayMs);
  expect((await app.backups.folder.list())[0]).toMatchObject({ kind: 'daily', savedAt: time.now });
});

test('an empty store is not backed up, and a restored one is again', async () => {
  const { app, after } = await restaurantAtNoon([]);
  await after(0);
  expect(await kindsOf(app)).toEqual([]);
  await app.request('POST /tickets', {});
  await after(0);
  await app.request(`POST /backups/${await backUp(app)}/restore`);
  await after(60_000);
  expect(await kindsOf(app)).toEqual(['daily', 'replaced', 'manual', 'daily']);
});

test('a failure shows in /health until a later try succeeds', async () => {
  const { app, after, folder } = await restaurantAtNoon();
  writeFileSync(folder, 'in the way');
  await expect(after(0)).rejects.toThrow();
  expect((await app.request('GET /health')).body).toMatchObject({
    status: 'warning',
    warnings: [{ problem: expect.stringMatching(/^The daily backup failed\..*ENOTDIR/) }],
  });
  rmSync(folder);
  await after(15 * 60_000);
  expect((await app.request('GET /health')).body.status).toBe('ok');
  expect(await kindsOf(app)).toEqual(['daily']);
});

test('a stop cuts a backup short without a trace, and what a crash left is cleared away', async () => {
  const { app, after, folder } = await restaurantAtNoon();
  const left = join(folder, '2026-01-01T00-00-00Z-daily.backup.draft');
  mkdirSync(folder);
  writeFileSync(left, 'half');
  utimesSync(left, 0, 0);
  await Promise.all([after(0), app.backups.close()]);
  expect(readdirSync(folder)).toEqual([]);
  expect(app.backups.warnings()).toEqual([]);
});
