import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repairAppStore as repair } from '../../../server/app/store.ts';
import { StoreDamaged } from '../../../server/store/lowdb/index.ts';
import { openLowdbStore, stored } from '../stored.ts';
import { allNotes, edit, editLine, filesIn, garble, nuls, remove, usedFolder, without } from './files.ts';
import { collect, notesIn, placeOrder, storeForTest } from './samples.ts';

const whole = 'Every product, order and ticket that the files account for is there.';

/** The damage, what the refusal says, what a recovery with a backup at hand keeps, and what its report says. */
const damages = {
  'an empty snapshot': [
    (at) => edit(at.snapshot, () => ''),
    'snapshot.jsonl is empty',
    allNotes,
    'then: tickets 3.',
  ],
  'a snapshot cut within a line': [
    (at) => edit(at.snapshot, (text) => text.slice(0, 300)),
    'line 2 of snapshot.jsonl is unreadable',
    allNotes,
    'then: products 1.',
  ],
  'a snapshot cut between lines': [
    (at) => editLine(at.snapshot, 3, () => ''),
    'snapshot.jsonl is incomplete',
    allNotes,
    whole,
  ],
  'a snapshot that lost a line': [
    (at) => editLine(at.snapshot, 2, () => ''),
    'snapshot.jsonl is incomplete',
    allNotes,
    whole,
  ],
  'a snapshot of NULs': [(at) => edit(at.snapshot, nuls), 'line 1 of snapshot.jsonl', allNotes, whole],
  'a missing snapshot': [(at) => remove(at.snapshot), 'snapshot.jsonl is missing', allNotes, whole],
  'a bad line in mid-journal': [
    (at) => editLine(at.journal, 3, garble),
    'line 3 of journal-2.jsonl is unreadable',
    without('new 5'),
    'Missing: tickets 5.\nMissing, unless they had been deleted: orders 5.',
  ],
  'a bad line in mid-journal, after a crash': [
    (at) => [remove(at.mark), editLine(at.journal, 2, garble)],
    'line 2 of journal-2.jsonl is unreadable',
    without('new 4'),
    'Missing: tickets 4.',
  ],
  'a journal that lost a line': [
    (at) => editLine(at.journal, 3, () => ''),
    'line 3 of journal-2.jsonl is out of place',
    without('new 5'),
    'Missing: tickets 5.',
  ],
  'a journal cut after a clean stop': [
    (at) => editLine(at.journal, 4, () => ''),
    'the end of journal-2.jsonl is missing',
    without('new 6'),
    'The newest ticket is number 5',
  ],
  'an empty journal': [
    (at) => edit(at.journal, () => ''),
    'journal-2.jsonl is empty',
    allNotes.slice(0, 3),
    'number 3',
  ],
  'a journal of NULs': [
    (at) => edit(at.journal, nuls),
    'line 1 of journal-2.jsonl',
    allNotes.slice(0, 3),
    'number 3',
  ],
  'a missing journal': [
    (at) => remove(at.journal),
    'journal-2.jsonl is missing',
    allNotes.slice(0, 3),
    'number 3',
  ],
  'a missing archive file': [
    (at) => remove(at.archived),
    'which holds 2 orders of 2026-03-01, is missing',
    allNotes,
    'then: orders 1 to 2.',
  ],
  'nothing left but the archive': [
    (at) => remove(at.snapshot, at.journal, at.mark),
    'snapshot.jsonl is missing',
    allNotes.slice(0, 3),
    'then: orders 3.',
  ],
};

describe.each(Object.entries(damages))('%s', (_name, [damage, refusal, kept, reported]) => {
  async function damaged() {
    const at = await usedFolder();
    damage(at);
    return { ...at, files: filesIn(at.store) };
  }

  test('is refused untouched, with the backup to restore', async () => {
    const { folder, store, backup, files } = await damaged();
    const error = await openLowdbStore(folder).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StoreDamaged);
    expect(error.message).toContain(refusal);
    expect(error.message).toContain(`ticketrail restore "${backup}"`);
    expect(filesIn(store)).toEqual(files);
  });

  test('is recovered as far as can be proven, with the files set aside and no id given twice', async () => {
    const { folder, files } = await damaged();
    expect((await repair(folder)).join('\n')).toContain(reported);
    expect(filesIn(join(folder, 'damaged-1'))).toEqual(files);
    const store = await storeForTest(folder);
    expect(await notesIn(store)).toEqual(kept);
    expect(await collect(stored(store).tickets.slices({}))).toHaveLength(kept.length);
    expect(await placeOrder(store, 'next')).toBeGreaterThan(6);
  });

  test('gives way to a backup, with the files set aside and no id given twice', async () => {
    const { folder, backup, files } = await damaged();
    await repair(folder, backup);
    expect(filesIn(join(folder, 'damaged-1'))).toEqual(files);
    const store = await storeForTest(folder);
    expect(await notesIn(store)).toEqual(allNotes.slice(0, 3));
    expect(await placeOrder(store, 'next')).toBeGreaterThan(6);
  });
});

test.each([
  ['half a line', (line) => line.slice(0, 50)],
  ['a line without its break', (line) => line.slice(0, -1)],
  ['NULs', nuls],
  ['a garbled line', garble],
])('a torn tail of %s is dropped', async (_name, tear) => {
  const { folder, journal, mark } = await usedFolder();
  remove(mark);
  editLine(journal, 4, tear);
  const store = await storeForTest(folder);
  await placeOrder(store, 'next');
  await store.close();
  expect(await notesIn(await storeForTest(folder))).toEqual([...without('new 6'), 'next']);
});

test('no one wrong byte makes a closed store show anything but the truth', async () => {
  const { folder, snapshot, journal, mark, archived } = await usedFolder({ withBackup: false });
  const sound = [snapshot, journal, mark, archived].map((path) => [path, readFileSync(path)]);
  for (const [path, bytes] of sound) {
    const isChosen = (at) => at % 29 === 0 || bytes[at] === 10;
    for (const at of [...bytes.keys()].filter(isChosen)) {
      for (const file of sound) writeFileSync(...file);
      writeFileSync(path, Buffer.from(bytes).fill(bytes[at] ^ 4, at, at + 1));
      const outcome = await openLowdbStore(folder)
        .then((store) => notesIn(store).finally(() => store.close()))
        .catch(({ name }) => name);
      expect([allNotes, 'StoreRefused', 'StoreUnavailable'], `byte ${at} of ${String(path)}`).toContainEqual(
        outcome,
      );
    }
  }
});

test('a damaged archive file fails only the reads that need it, and is named in a warning', async () => {
  const { folder, archived } = await usedFolder();
  editLine(archived, 2, garble);
  const store = await storeForTest(folder);
  await expect(stored(store).orders.get(1)).rejects.toMatchObject({ status: 503 });
  expect(await placeOrder(store, 'next')).toBe(7);
  expect(store.health().warnings).toEqual([
    {
      problem: 'The archive file that holds 2 orders of 2026-03-01 cannot be read.',
      advice: 'Quit Ticketrail and run "ticketrail recover".',
    },
  ]);
  await store.close();
  await repair(folder);
  const repaired = await storeForTest(folder);
  expect(await notesIn(repaired)).toEqual([...allNotes, 'next']);
  expect(await placeOrder(repaired, 'last')).toBe(8);
});

test.each(['snapshot', 'journal', 'mark'])('a %s of a newer format is refused untouched', async (file) => {
  const at = await usedFolder();
  editLine(at[file], 1, (line) => line.replace('"format":2', '"format":3'));
  const files = filesIn(at.folder);
  for (const attempt of [openLowdbStore, repair, (folder) => repair(folder, at.backup)])
    await expect(attempt(at.folder)).rejects.toThrow('written by a newer Ticketrail (format 3;');
  expect(filesIn(at.folder)).toEqual(files);
});
