import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openAppStore } from '../../server/app/store.ts';
import { kindsOf, orderIds, placeOrder } from '../plugins/backups/support.ts';
import { contentsOf } from '../store/contract/records.ts';
import { allNotes, edit, editLine, filesIn, garble, usedFolder } from '../store/lowdb/files.ts';
import { folderForTest, notesIn, storeForTest } from '../store/lowdb/samples.ts';
import { runCli } from '../support/cli.ts';
import { startPostgres } from '../support/postgres.ts';
import { openRestaurant } from '../support/restaurant.ts';
import { freePort } from '../support/scratch.ts';
import { seed } from '../support/seed.ts';

async function succeed(...args) {
  const { code, stdout, stderr } = await runCli(args);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

async function fail(...args) {
  const { code, stderr } = await runCli(args);
  expect(code).toBe(1);
  return stderr;
}

test('backup and restore reach a running host', async () => {
  const app = await openRestaurant(['Soup']);
  const [data, file] = [['--data', app.folder], join(folderForTest(), 'my backup')];
  await placeOrder(app);
  expect(await succeed('backup', file, ...data)).toBe(
    `Backed up to ${file} (products: 1, orders: 1, tickets: 1).\nThat is a file, not a folder.\n`,
  );
  await placeOrder(app);

  const [, replaced] = /kept as the backup (.*)\./.exec(await succeed('restore', file, ...data));
  expect(await orderIds(app)).toEqual([1]);
  expect(await kindsOf(app)).toEqual(['replaced']);
  expect(await succeed('backup', '--list', ...data)).toContain(replaced);
  await succeed('restore', replaced, ...data);
  expect(await orderIds(app)).toEqual([1, 2]);
});

test('a backup moves a restaurant to PostgreSQL, and back', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const [url, from, to, files] = [
    await postgres.createDatabase(),
    folderForTest(),
    folderForTest(),
    folderForTest(),
  ];
  const contentsIn = async (...place) => {
    const store = await openAppStore(...place);
    return contentsOf(store).finally(() => store.close());
  };
  await seed(from, { orders: 1100, days: 3, open: 10 });
  const original = await contentsIn(from);

  expect(await succeed('backup', files, '--data', from)).toContain(`a new file in the folder ${files}.`);
  await succeed('restore', join(files, readdirSync(files)[0]), '--data', from, '--store', url);
  expect(await contentsIn(from, url)).toEqual(original);

  await succeed('backup', join(files, 'back'), '--data', from, '--store', url);
  await succeed('restore', join(files, 'back'), '--data', to);
  expect(await contentsIn(to)).toEqual(original);
});

test('a damaged store stops the start, and the restore that it names works', async () => {
  const { folder, snapshot } = await usedFolder();
  edit(snapshot, () => '');
  const refusal = await fail('serve', '--data', folder, '--port', String(await freePort()));
  const [, file, data] = /ticketrail restore "(.*)" --data "(.*)"/.exec(refusal);
  expect(await succeed('restore', file, '--data', data)).toContain(`kept in ${join(folder, 'damaged-1')}`);
  expect(await notesIn(await storeForTest(folder))).toEqual(allNotes.slice(0, 3));
});

test('a backup to another place writes nothing in the data folder, and refuses damaged data', async () => {
  const { folder, snapshot } = await usedFolder({ withBackup: false });
  rmSync(join(folder, 'lock'), { recursive: true });
  const [before, stick] = [filesIn(folder), folderForTest()];
  expect(await succeed('backup', stick + sep, '--data', folder)).toContain('orders: 6, tickets: 6');
  expect([filesIn(folder), readdirSync(folder)]).toEqual([before, expect.not.arrayContaining(['lock'])]);

  edit(snapshot, () => '');
  expect(await fail('backup', stick, '--data', folder)).toContain('is damaged');
  expect(readdirSync(stick)).toHaveLength(1);
});

test('recover says what is damaged and what is missing', async () => {
  const { folder, journal } = await usedFolder();
  editLine(journal, 3, garble);
  expect(await succeed('recover', '--data', folder)).toMatch(
    /^Damage: line 3 of journal-2.jsonl is unreadable.\nMissing: tickets 5.\n/,
  );
});

test('a wrong argument is explained, and nothing is lost', async () => {
  const { folder } = await usedFolder();
  const [data, file] = [['--data', folder], join(folder, 'menu.csv')];
  writeFileSync(file, 'Name\nSoup\n');
  expect(await fail('backup', file, ...data)).toContain('exists already');
  expect(await fail('backup', join(folder, 'no', 'where'), ...data)).toContain('Cannot write');
  expect(await fail('backup', join(folder, 'stick') + sep, ...data)).toContain('There is no folder');
  expect(readdirSync(folder)).not.toContain('stick');
  expect(await fail('backup', '--data', join(folder, 'typo'))).toContain('There is no data folder');
  expect(await fail('restore', 'yesterday', ...data)).toContain('is neither a file nor a name');
  expect(await fail('restore', file, ...data)).toContain('not a Ticketrail backup');
  expect(readFileSync(file, 'utf8')).toBe('Name\nSoup\n');
  expect(await notesIn(await storeForTest(folder))).toEqual(allNotes);
});
