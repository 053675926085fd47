import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderForTest } from '../../store/lowdb/samples.ts';
import { openRestaurant } from '../../support/restaurant.ts';
import { dayMs, orderIds, placeOrder, restoreFile } from './support.ts';

async function withStick() {
  let now = new Date(2026, 2, 1, 12).getTime();
  const app = await openRestaurant(['Soup'], { clock: () => now });
  const stick = join(folderForTest(), 'stick');
  mkdirSync(stick);
  expect((await app.request('PUT /settings', { secondBackupFolder: stick })).status).toBe(200);
  const subfolder = join(stick, 'ticketrail-backups');
  return {
    app,
    stick,
    subfolder,
    copies: () => readdirSync(subfolder).filter((name) => name.endsWith('.backup')),
    problems: async () => (await app.request('GET /health')).body.warnings.map(({ problem }) => problem),
    nextDay: async () => {
      now += dayMs;
      await app.backups.takeDaily();
      // The first may be one that began before the backup.
      await app.backups.second.update();
      await app.backups.second.update();
    },
  };
}

test('it gets each daily backup and keeps the last 14, from which another computer can go on', async () => {
  const { app, stick, subfolder, copies, nextDay } = await withStick();
  for (let day = 0; day < 15; day++) await nextDay();
  await placeOrder(app);
  await nextDay();
  const { backups, secondFolder } = (await app.request('GET /backups')).body;
  expect(copies().toReversed()).toEqual(backups.map(({ name }) => `${name}.backup`));
  expect(secondFolder).toEqual({ path: stick, isOnDataDisk: true, newestAt: backups[0].savedAt });

  const other = await openRestaurant();
  await restoreFile(other, readFileSync(join(subfolder, copies().at(-1))));
  expect(await orderIds(other)).toEqual([1]);
});

test('one that is missing or takes no copy is a warning, and catches up when it is back', async () => {
  const { stick, subfolder, copies, problems, nextDay } = await withStick();
  await nextDay();
  renameSync(stick, `${stick}-in-a-pocket`);
  await nextDay();
  expect(await problems()).toEqual(['The second backup folder is missing.']);

  mkdirSync(stick);
  writeFileSync(subfolder, '');
  await nextDay();
  expect(await problems()).toEqual([expect.stringContaining('lacks the newest backup')]);

  rmSync(stick, { recursive: true });
  renameSync(`${stick}-in-a-pocket`, stick);
  await nextDay();
  expect([await problems(), copies().length]).toEqual([[], 2]);
});

test.each([
  ['stick', 'whole path'],
  ['/no/such/stick', 'has no folder /no/such/stick'],
])('the folder %s is refused', async (secondBackupFolder, reason) => {
  const app = await openRestaurant();
  const { status, body } = await app.request('PUT /settings', { secondBackupFolder });
  expect([status, body.responseStatus.message]).toEqual([409, expect.stringContaining(reason)]);
});
