import { appendFileSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { repairAppStore as repair } from '../../../server/app/store.ts';
import { Backups } from '../../../server/plugins/backups/backups.ts';
import { realDisk } from '../../../server/store/files/disk.ts';
import { transact } from '../../../server/store/store.ts';
import { device, put } from '../contract/records.ts';
import { openLowdbStore, stored } from '../stored.ts';
import { allNotes, edit, filesIn, nuls, remove, usedFolder, without } from './files.ts';
import { failure } from './fragile-disk.ts';
import { folderForTest, notesIn, storeForTest } from './samples.ts';

test('without a backup, the refusal says so, and recovery lists what is gone', async () => {
  const { folder, snapshot } = await usedFolder({ withBackup: false });
  edit(snapshot, nuls);
  await expect(openLowdbStore(folder)).rejects.toThrow('This folder has no sound backup');
  expect(await repair(folder)).toContain('Missing: tickets 3.');
  const store = await storeForTest(folder);
  expect(await notesIn(store)).toEqual(without('open 3'));
  expect(await stored(store).products.get(1)).toMatchObject({ name: 'Lost product 1', deleted: true });
});

test('a damaged backup is neither named nor restored', async () => {
  const { folder, store, snapshot, backup } = await usedFolder();
  for (const path of [snapshot, backup]) edit(path, (text) => text.slice(0, -20));
  const files = filesIn(store);
  await expect(openLowdbStore(folder)).rejects.toThrow('This folder has no sound backup');
  await expect(repair(folder, backup)).rejects.toThrow('cut short');
  expect(filesIn(store)).toEqual(files);
});

test('a store that has vanished from beside its backups is not taken for a new restaurant', async () => {
  const { folder, store, backup } = await usedFolder();
  remove(store);
  await expect(openLowdbStore(folder)).rejects.toThrow(`ticketrail restore "${backup}"`);
  await repair(folder);
  expect(await notesIn(await storeForTest(folder))).toEqual(allNotes.slice(0, 3));
});

test('recovery leaves alone a sound store, torn tail and all, and an unused folder', async () => {
  const { folder, store, journal } = await usedFolder();
  appendFileSync(journal, 'abc');
  const files = filesIn(store);
  expect(await repair(folder)).toEqual(['The data is sound. Nothing was changed.']);
  expect(filesIn(store)).toEqual(files);
  expect(await repair(folderForTest())).toEqual([expect.stringContaining('holds no data')]);
});

test.each(['before', 'after'])(
  'a repair cut short %s it set the files aside ends at the next start',
  async (when) => {
    const [{ folder, store, snapshot }, sound] = [await usedFolder(), await usedFolder()];
    edit(snapshot, nuls);
    renameSync(sound.store, join(folder, 'store.repaired'));
    if (when === 'after') renameSync(store, join(folder, 'damaged-1'));
    expect(await notesIn(await storeForTest(folder))).toEqual(allNotes);
    expect(existsSync(join(folder, 'damaged-1', 'snapshot.jsonl'))).toBe(true);
  },
);

test('a snapshot that the disk cannot read is damage too', async () => {
  const { folder, snapshot, backup } = await usedFolder();
  const read = realDisk.read.bind(realDisk);
  const spy = vi.spyOn(realDisk, 'read').mockImplementation(async function* (path) {
    if (path === snapshot) throw failure('EIO');
    yield* read(path);
  });
  onTestFinished(() => spy.mockRestore());
  await expect(openLowdbStore(folder)).rejects.toThrow(`ticketrail restore "${backup}"`);
  expect(await repair(folder)).toContain('Damage: the disk cannot read all of snapshot.jsonl.');
  spy.mockRestore();
  expect(await notesIn(await storeForTest(folder))).toEqual(allNotes);
});

test('recovery brings back no deleted order or revoked device, and calls neither missing', async () => {
  const { folder, snapshot } = await usedFolder();
  const store = await openLowdbStore(folder);
  await put(store, { devices: [device(1)] });
  await transact(store, (tx) => stored(tx).orders.delete(4));
  await store.replace(store.dump());
  await new Backups(store, folder, Date.now).take();
  await transact(store, (tx) => Promise.all([stored(tx).orders.delete(5), stored(tx).devices.delete(1)]));
  await store.close();

  edit(snapshot, nuls);
  expect((await repair(folder)).join()).not.toContain('Missing');
  const repaired = await storeForTest(folder);
  expect(await notesIn(repaired)).toEqual(without('new 4', 'new 5'));
  expect(await stored(repaired).devices.all()).toEqual([]);
});
