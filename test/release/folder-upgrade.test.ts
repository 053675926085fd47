import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { histories } from '../../server/restaurant/index.ts';
import { ensureFolder, writeAtomically } from '../../server/store/files/disk.ts';
import { openFiles } from '../../server/store/lowdb/driver.ts';
import { FragileDisk, failure } from '../store/lowdb/fragile-disk.ts';
import { root } from '../support/project.ts';
import { commandOf } from './command.ts';
import { command, copyOf, expectTheRestaurant, fixtures, open, recorded } from './fixtures.ts';
import { openingTime, readRestaurant } from './restaurant.ts';
import { byTableAndId, expectUpgradeBackup, releasedRecords, upgradeBackupsIn } from './upgrade.ts';

function storeFilesIn(folder) {
  const paths = readdirSync(join(folder, 'store'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]));
}

const releasedFiles = storeFilesIn(join(fixtures, 'folder/data'));
const formatOf = (folder) =>
  Number(/"format":(\d+)/.exec(readFileSync(join(folder, 'store/snapshot.jsonl'), 'utf8'))[1]);

test('the first start takes a backup in format 1 and upgrades, and the second does neither', async () => {
  const folder = copyOf('folder/data');
  await (await open(folder)).stop('SIGKILL');
  expect(formatOf(folder)).toBe(2);
  expectUpgradeBackup(folder, 'folder');
  const { body } = await (await open(folder)).request('GET /backups');
  expect(body.backups).toMatchObject([{ kind: 'upgrade' }]);
});

test('when the backup cannot be written, the files stay as they are, and open once it can', async () => {
  const folder = copyOf('folder/data');
  writeFileSync(join(folder, 'backups'), 'A file in the way.');
  await expect(open(folder)).rejects.toThrow(/a backup must be taken.*Nothing was changed/);
  expect(storeFilesIn(folder)).toEqual(releasedFiles);
  rmSync(join(folder, 'backups'));
  await expectTheRestaurant(await open(folder), 'folder');
});

test('an archive file that is damaged inside, with which the release did start, leads to recovery', async () => {
  const folder = copyOf('folder/data');
  const archived = Object.keys(releasedFiles).find((path) => /archive.orders/.test(path));
  writeFileSync(join(folder, archived), releasedFiles[archived].replace('"quantity":1', '"quantity":7'));
  await expect(open(folder)).rejects.toThrow('ticketrail recover');
  expect(await command.run('recover', '--data', folder)).toMatchObject({ code: 0 });
  const { '/tickets': tickets } = await readRestaurant(await open(folder));
  expect(tickets).toMatchObject(recorded('folder/answers.json').reads['/tickets']);
});

test('a kill at any step loses nothing, and no file changes before the backup is there', {
  timeout: 180_000,
}, async () => {
  const stages = new Set();
  for (let step = 1; ; step++) {
    const folder = copyOf('folder/data');
    const survivor = await commandOf(root, openingTime, { RELEASE_TEST_KILL: step })
      .serve(folder)
      .catch(() => undefined);
    if (await survivor?.stop('SIGKILL')) break;

    const isBackedUp = upgradeBackupsIn(folder).length > 0;
    if (!isBackedUp) expect(storeFilesIn(folder)).toEqual(releasedFiles);
    stages.add(`format ${formatOf(folder)}, ${isBackedUp ? 'backed up' : 'no backup'}`);
    const host = await open(folder);
    await expectTheRestaurant(host, 'folder');
    await host.stop('SIGKILL');
    expectUpgradeBackup(folder, 'folder');
  }
  expect([...stages]).toEqual(['format 1, no backup', 'format 1, backed up', 'format 2, backed up']);
});

async function releasedDisk() {
  const disk = new FragileDisk();
  for (const [path, text] of Object.entries(releasedFiles)) {
    await ensureFolder(disk, dirname(join('/data', path)));
    await writeAtomically(disk, join('/data', path), [text]);
  }
  return disk;
}

const openOn = (disk) => openFiles(disk, '/data/store', { histories });

async function recordsOn(disk) {
  const [driver, entries] = [await openOn(disk), []];
  for await (const slice of driver.dump()) entries.push(...slice);
  await driver.close();
  return byTableAndId(entries);
}

/** Nothing unsynced survives, all of it does, and mixtures that are the same on every run. */
function fates(seed) {
  const mixed = () => ['kept', 'lost', 'cut', 'holed'][(seed = (seed * 48_271) % 2_147_483_647) % 4];
  return [() => 'lost', () => 'kept', mixed, mixed, mixed];
}

test('a power cut at any step loses nothing', async () => {
  const [disk, cuts] = [await releasedDisk(), []];
  disk.before = (step) =>
    void cuts.push(...fates(cuts.length + 1).map((fate) => [step, disk.afterPowerCut(fate)]));
  await (await openOn(disk)).close();
  disk.before('the end');

  expect(cuts.map(([step]) => step)).toContain('rename /data/store/snapshot.jsonl.draft');
  const records = releasedRecords('folder');
  for (const [step, left] of cuts) expect(await recordsOn(left), step).toEqual(records);
});

test('a disk that fills up at any step loses nothing', async () => {
  const records = releasedRecords('folder');
  let room = 0;
  for (let isFull = true; isFull; room++) {
    const disk = await releasedDisk();
    let steps = 0;
    disk.before = (step) => {
      if (!step.startsWith('remove') && steps++ >= room) throw failure('ENOSPC');
    };
    const driver = await openOn(disk).catch(() => undefined);
    isFull = steps > room;
    await driver?.close();
    expect(await recordsOn(disk.afterKill()), `after ${room} steps`).toEqual(records);
  }
  expect(room).toBeGreaterThan(10);
});
