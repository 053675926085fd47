import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repairAppStore } from '../../../server/app/store.ts';
import { Backups } from '../../../server/plugins/backups/backups.ts';
import { dto, int, text } from '../../../server/schema/field.ts';
import { declareCollection as collection } from '../../../server/store/collection.ts';
import { openStore } from '../../../server/store/open.ts';
import { transact } from '../../../server/store/store.ts';
import { allNotes, edit, editLine, garble, nuls, usedFolder } from './files.ts';
import { notesIn, placeOrder, served, storeForTest } from './samples.ts';

// The app's store and its recovery are never told of these collections.
const notes = collection('guest-notes', dto('Note', { Text: text() }));
const stock = collection('stock', dto('Stock', { Id: text(), Left: int() }));

const textsIn = async (store) => (await store.of(notes).all()).map(({ Text }) => Text);
const addNote = (store, Text) => transact(store, (tx) => tx.of(notes).add({ Text }));

/** Notes "kept" and "deleted" are in the snapshot and the backup. The journal adds "late" and deletes "deleted". */
async function folderWithNotes() {
  const at = await usedFolder({ withBackup: false });
  const store = await storeForTest(at.folder);
  for (const Text of ['kept', 'deleted']) await addNote(store, Text);
  await transact(store, (tx) => tx.of(stock).put({ Id: 'eggs', Left: 12 }));
  await placeOrder(store, 'old', served);
  await store.tidy('2026-03-02');
  await new Backups(store, at.folder, Date.now).take();
  await addNote(store, 'late');
  await transact(store, (tx) => tx.of(notes).delete(2));
  await store.close();
  const journal = readdirSync(at.store).find((name) => name.startsWith('journal'));
  return { ...at, journal: join(at.store, journal) };
}

test('a run that never uses a collection keeps it through a snapshot, a backup and a restore', async () => {
  const { folder } = await folderWithNotes();
  const without = await storeForTest(folder);
  await placeOrder(without, 'old', served);
  await without.tidy('2026-03-02');
  const backups = new Backups(without, folder, Date.now);
  await backups.restore(await backups.take());
  await without.close();

  const store = await storeForTest(folder);
  expect(await textsIn(store)).toEqual(['kept', 'late']);
  expect((await addNote(store, 'next')).Id).toBe(4);
});

test('recovery takes its lost records from the backup, but none that was deleted', async () => {
  const { folder, snapshot } = await folderWithNotes();
  edit(snapshot, nuls);
  const report = (await repairAppStore(folder)).join('\n');
  expect(report).toContain('as they were then: guest-notes 1.');
  expect(report).toContain('as they were then: stock.');
  const store = await storeForTest(folder);
  expect(await textsIn(store)).toEqual(['kept', 'late']);
  expect(await store.of(stock).all()).toEqual([{ Id: 'eggs', Left: 12 }]);
  expect((await addNote(store, 'next')).Id).toBeGreaterThan(10_000);
});

test('recovery names its records that are gone', async () => {
  const { folder, journal } = await folderWithNotes();
  const store = await storeForTest(folder);
  await addNote(store, 'last');
  await store.close();
  editLine(journal, 2, garble);
  expect(await repairAppStore(folder)).toContain('Missing, unless they had been deleted: guest-notes 3.');
  expect(await textsIn(await storeForTest(folder))).toEqual(['kept', 'last']);
});

test('a host without the restaurant keeps its archive', async () => {
  const { folder } = await usedFolder();
  const bare = await openStore(folder);
  await bare.tidy('9999');
  await bare.replace(bare.dump());
  await bare.close();
  expect(await notesIn(await storeForTest(folder))).toEqual(allNotes);
});

test.each([
  ['counters', dto('A', {}), 'the store uses it'],
  ['bookShelves', dto('A', {}), 'the store uses it'],
  ['../up', dto('A', {}), 'letters, digits'],
  ['notes', text(), 'must be a dto'],
  ['notes', dto('A', { id: int() }), 'under the name of another field'],
])('a collection named %s with a wrong declaration is refused', (name, record, message) => {
  expect(() => collection(name, record)).toThrow(message);
});
