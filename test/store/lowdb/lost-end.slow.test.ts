import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repairAppStore } from '../../../server/app/store.ts';
import { openRestaurant, orderOf } from '../../support/restaurant.ts';
import { edit, editLine, filesIn, garble, remove } from './files.ts';
import { folderForTest } from './samples.ts';

const clock = () => Date.UTC(2026, 2, 2, 20);

/** A host took 20 orders, started the last, and crashed. */
async function crashed({ withBackup } = {}) {
  const folder = folderForTest();
  const app = await openRestaurant(['Soup'], { folder, clock });
  for (let count = 0; count < 20; count++) await app.request('POST /orders', orderOf(1));
  if (withBackup) await app.request('POST /backups');
  await app.request('POST /tickets/20/start');
  await app.close();
  remove(join(folder, 'store', 'closed.jsonl'));
  return { folder, journal: join(folder, 'store', 'journal-1.jsonl'), position: join(folder, 'position') };
}

async function restart(folder) {
  const app = await openRestaurant([], { folder, clock });
  const problems = (await app.request('GET /health')).body.warnings.map(({ problem }) => problem);
  const { id, number, items } = (await app.request('POST /orders', orderOf(1))).body;
  await app.close();
  return { problems, least: Math.min(id, number, items[0].id) };
}

const behind = expect.stringContaining('latest changes are missing');
const keepLines = (count) => (text) =>
  text
    .split(/(?<=\n)/)
    .slice(0, count)
    .join('');

test('a sound journal gives no warning after a crash, and skips nothing', async () => {
  expect(await restart((await crashed({ withBackup: true })).folder)).toEqual({ problems: [], least: 21 });
});

test('the bytes of a journal that is cut within a line are kept and reported, and nothing is given twice', async () => {
  const { folder, journal } = await crashed();
  edit(journal, (text) => keepLines(12)(text).slice(0, -100));
  const tail = readFileSync(journal, 'latin1').split('\n').at(-1);
  const { problems, least } = await restart(folder);
  expect(problems).toEqual([expect.stringContaining(`last ${tail.length} bytes`), behind]);
  expect(Object.values(filesIn(join(folder, 'set-aside')))).toEqual([tail]);
  expect(least).toBeGreaterThan(20);
  expect(await restart(folder)).toEqual({ problems: [], least: least + 1 });
});

test.each([
  ['its last position, with every order of the day lost', -21, false],
  ['its last position, with only a change lost', -1, false],
  ['its backup', 8, true],
])('a store that is behind %s warns and skips ahead', async (_name, lines, withBackup) => {
  const { folder, journal, position } = await crashed({ withBackup });
  edit(journal, keepLines(lines));
  if (withBackup) remove(position);
  const { problems, least } = await restart(folder);
  expect(problems).toEqual([behind]);
  expect(least).toBeGreaterThan(21);
});

test('recovery skips ticket numbers too, and the next start has nothing to warn of', async () => {
  const { folder, journal, position } = await crashed();
  edit(journal, keepLines(10));
  editLine(journal, 5, garble);
  remove(position);
  await repairAppStore(folder);
  const { problems, least } = await restart(folder);
  expect(problems).toEqual([]);
  expect(least).toBeGreaterThan(20);
});

test('starting afresh on purpose is no loss', async () => {
  const { folder } = await crashed();
  remove(join(folder, 'store'));
  const app = await openRestaurant(['Soup'], { folder, clock });
  await app.close();
  expect(await restart(folder)).toEqual({ problems: [], least: 1 });
});
