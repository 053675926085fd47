import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repairAppStore } from '../../../server/app/store.ts';
import { editLine, garble } from '../../store/lowdb/files.ts';
import { folderForTest } from '../../store/lowdb/samples.ts';
import { addKey, afar, bearer, call } from '../../support/callers.ts';
import { backUp, download, restoreFile } from '../backups/support.ts';
import { startStill } from './support.ts';

const statusesOf = (app, ...keys) =>
  Promise.all(
    keys.map(async (key) => (await call(app.url, 'GET /products', { ...afar, ...bearer(key) })).status),
  );

/** Both devices are in the backup, and the first is revoked after it. */
async function afterRevocation() {
  const folder = folderForTest();
  const app = await startStill({ folder });
  const keys = [];
  for (const name of ['Stolen', 'Till'])
    keys.push((await app.request('POST /devices', { name, role: 'waiter' })).body.key);
  const backup = await backUp(app);
  await app.request('DELETE /devices/1');
  return { app, folder, keys, backup };
}

function damageLineWith(folder, text) {
  const journal = join(folder, 'store', 'journal-1.jsonl');
  const lines = readFileSync(journal, 'utf8').split('\n');
  editLine(journal, lines.findLastIndex((line) => line.includes(text)) + 1, garble);
}

test('a revocation outlasts restores, and the undoing of one brings back only who was paired since', async () => {
  const { app, keys, backup } = await afterRevocation();
  const later = await addKey(app, 'waiter', 'Later');
  const restore = async (name) => (await app.request(`POST /backups/${name}/restore`)).body;
  const { replaced, returnedDevices } = await restore(backup);
  expect([returnedDevices, await statusesOf(app, ...keys)]).toEqual([[], [401, 200]]);
  await restore(backup);
  expect(await statusesOf(app, ...keys)).toEqual([401, 200]);
  expect((await restore(replaced.name)).returnedDevices).toEqual(['Later']);
  expect(await statusesOf(app, ...keys, later.key)).toEqual([401, 200, 200]);
});

test('a host that never heard of the revocation names the devices that now work', async () => {
  const { app, backup } = await afterRevocation();
  const { body } = await restoreFile(await startStill(), await download(app, backup));
  expect(body.returnedDevices).toEqual(['Stolen', 'Till']);
});

test.each([
  ['a restore over damaged files', { damaged: '"Till"', restores: true }, 401, '"Till"'],
  ['recovery, with a later backup', { damaged: 'revocations', backsUp: true }, 401, '"Till"'],
  ['recovery, with no trace of it', { damaged: 'revocations' }, 200, '"Stolen", "Till"'],
])('%s keeps a revocation that can be read, and names who has access', async (_, how, status, names) => {
  const { app, folder, keys, backup } = await afterRevocation();
  app.wait(5000);
  if (how.backsUp) await backUp(app);
  await app.close();
  damageLineWith(folder, how.damaged);
  const report = await repairAppStore(folder, how.restores && join(folder, 'backups', `${backup}.backup`));
  expect(report.at(-1)).toBe(`These devices have access. Revoke any that should not: ${names}.`);
  expect(await statusesOf(await startStill({ folder }), ...keys)).toEqual([status, 200]);
});
