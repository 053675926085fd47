import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BackupFile } from '../../../server/store/backup/file.ts';
import { BackupFolder } from '../../../server/store/backup/folder.ts';
import { openLowdbStore } from '../stored.ts';
import { allNotes, filesIn, remove, usedFolder } from './files.ts';
import { folderForTest, notesIn, placeOrder, storeForTest } from './samples.ts';

const problemsOf = (store) => store.health().warnings.map(({ problem }) => problem);

/** How sync tools and people put an older copy in the place of `store`. */
const replacements = {
  'a swap of the folder': (store, copy) => [
    renameSync(store, `${copy}.old`),
    cpSync(copy, store, { recursive: true }),
  ],
  'a rename of each file': (store, copy) => {
    for (const name of Object.keys(filesIn(copy))) {
      cpSync(join(copy, name), join(store, 'incoming'));
      renameSync(join(store, 'incoming'), join(store, name));
    }
  },
  'writing over each file': (store, copy) => {
    for (const name of Object.keys(filesIn(copy)))
      writeFileSync(join(store, name), readFileSync(join(copy, name)));
  },
  'deleting the journal': (store) => remove(join(store, 'journal-2.jsonl')),
  'deleting the snapshot': (store) => remove(join(store, 'snapshot.jsonl')),
};

async function runningWithCopy() {
  const at = await usedFolder();
  const copy = join(folderForTest(), 'copy');
  cpSync(at.store, copy, { recursive: true });
  const running = await storeForTest(at.folder);
  await placeOrder(running, 'after the copy');
  return { ...at, copy, running };
}

test.each(Object.keys(replacements))(
  'after %s, all that was and is acknowledged survives a kill',
  async (name) => {
    const { folder, store, copy, running } = await runningWithCopy();
    replacements[name](store, copy);
    const foreign = Object.entries(filesIn(store)).filter(([file]) => !file.startsWith('archive'));
    await placeOrder(running, 'after the change');
    expect(problemsOf(running)).toEqual([expect.stringContaining('replaced the data files')]);
    expect(filesIn(join(folder, 'set-aside', '1'))).toEqual(Object.fromEntries(foreign));

    const afterKill = folderForTest();
    cpSync(store, join(afterKill, 'store'), { recursive: true });
    expect(await notesIn(await storeForTest(afterKill))).toEqual([
      ...allNotes,
      'after the copy',
      'after the change',
    ]);
  },
);

test.each(['waits', 'stops'])(
  'a host that writes nothing more, but %s, saves what it holds too',
  async (action) => {
    const { folder, store, copy, running } = await runningWithCopy();
    replacements['a swap of the folder'](store, copy);
    if (action === 'waits') await expect.poll(() => problemsOf(running)).toHaveLength(1);
    await running.close();
    const next = await storeForTest(folder);
    expect([await notesIn(next), problemsOf(next)]).toEqual([[...allNotes, 'after the copy'], []]);
  },
);

test.runIf(process.platform !== 'darwin')(
  'deleting the lock lets no second host in, and the first serves on',
  async () => {
    const { folder } = await usedFolder();
    const first = await storeForTest(folder);
    remove(join(folder, 'lock'));
    await expect(openLowdbStore(folder)).rejects.toThrow('already using');
    expect(await placeOrder(first, 'next')).toBe(7);
    expect(problemsOf(first)).toEqual([]);
  },
);

test.skipIf(process.platform === 'win32').each(['runs', 'has written and left'])(
  'where a second host does get in and %s, the first acknowledges and overwrites nothing more',
  async (state) => {
    // As on macOS or across containers, only the socket's file guards the folder. The first host's own check is held back.
    const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => [platform.mockRestore(), vi.useRealTimers()]);
    const { folder } = await usedFolder();
    const first = await storeForTest(folder);
    await placeOrder(first, 'by the first');
    remove(join(folder, 'lock'));
    const second = await storeForTest(folder);
    if (state !== 'runs') await placeOrder(second, 'by the second').then(() => second.close());

    await expect(placeOrder(first, 'refused')).rejects.toMatchObject({ status: 503 });
    expect(first.health()).toMatchObject({ available: false, warnings: [{ problem: /Another Ticketrail/ }] });
    if (state === 'runs') await placeOrder(second, 'by the second').then(() => second.close());
    await expect(placeOrder(first, 'refused')).rejects.toThrow('Another Ticketrail');
    await first.close();
    expect(await notesIn(await storeForTest(folder))).toEqual([...allNotes, 'by the first', 'by the second']);
    const rescue = (await new BackupFolder(folder).list()).find(({ kind }) => kind === 'replaced');
    expect((await new BackupFile(rescue.path).check()).counts.get('orders')).toBe(7);
    expect(readdirSync(folder)).not.toContain('set-aside');
  },
);
