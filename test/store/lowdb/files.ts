import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Backups } from '../../../server/plugins/backups/backups.ts';
import { transact } from '../../../server/store/store.ts';
import { openLowdbStore, stored } from '../stored.ts';
import { folderForTest, placeOrder, served } from './samples.ts';

/** Every file under `folder` with its bytes. */
export const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path), readFileSync(path, 'latin1')]),
  );

export const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'latin1')), 'latin1');

/** `change` gives what takes the place of line `number`, counted from 1. */
export const editLine = (path, number, change) =>
  edit(path, (text) =>
    text
      .split(/(?<=\n)/)
      .map((line, at) => (at + 1 === number ? change(line) : line))
      .join(''),
  );

export const remove = (...paths) => paths.forEach((path) => rmSync(path, { recursive: true }));

export const nuls = (text) => '\0'.repeat(text.length);

export const garble = (line) => `${line.slice(0, 30)}#${line.slice(31)}`;

export const allNotes = ['old 1', 'old 2', 'open 3', 'new 4', 'new 5', 'new 6'];

export const without = (...lost) => allNotes.filter((notes) => !lost.includes(notes));

/**
 * A closed data folder with `allNotes`: orders 1 and 2 in the archive, 3 and a product in the snapshot, and 4 to 6 on
 * lines 2 to 4 of the journal. The backup, if asked for, holds orders 1 to 3.
 */
export async function usedFolder({ withBackup = true } = {}) {
  const folder = folderForTest();
  const store = await openLowdbStore(folder);
  await transact(store, async (tx) => {
    const id = await tx.counters.next('product');
    await stored(tx).products.put({ id, version: 1, name: 'Soup', active: true, deleted: false });
  });
  for (const notes of allNotes.slice(0, 3)) await placeOrder(store, notes, /old/.test(notes) ? served : {});
  await store.tidy('2026-03-02');
  const backup = withBackup ? (await new Backups(store, folder, Date.now).take()).path : undefined;
  for (const notes of allNotes.slice(3)) await placeOrder(store, notes);
  await store.close();

  const inStore = (...names) => join(folder, 'store', ...names);
  const archived = readdirSync(inStore('archive')).find((name) => name.startsWith('orders'));
  return {
    folder,
    backup,
    store: inStore(),
    snapshot: inStore('snapshot.jsonl'),
    journal: inStore('journal-2.jsonl'),
    mark: inStore('closed.jsonl'),
    archived: inStore('archive', archived),
  };
}
