import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  backupOf,
  command,
  copyOf,
  emptyFolder,
  expectTheRestaurant,
  expectTheStoredAnswers,
  open,
  recorded,
  restore,
  stores,
} from './fixtures.ts';
import { readRestaurant } from './restaurant.ts';

describe('a data folder of format 1, left by a killed host', () => {
  test('opens whole, with its settings, and opens again', async () => {
    const folder = copyOf('folder/data');
    const first = await open(folder);
    await expectTheStoredAnswers(first, 'folder');
    expect((await first.request('GET /host')).body.settings).toMatchObject({
      corsOrigins: ['https://till.example.com'],
      msgpackTimestamps: true,
    });
    await first.stop();
    await expectTheRestaurant(await open(folder), 'folder');
  });

  test('can be backed up by a command before any host has opened it', async () => {
    const [backup, folder] = [join(emptyFolder(), 'copy.backup'), emptyFolder()];
    expect(await command.run('backup', backup, '--data', copyOf('folder/data'))).toMatchObject({ code: 0 });
    await restore(backup, folder);
    await expectTheRestaurant(await open(folder), 'folder');
  });

  test.each(stores)('takes a backup of format 1 from the %s', async (store) => {
    const folder = emptyFolder();
    await restore(backupOf(store), folder);
    await expectTheRestaurant(await open(folder), store);
  });
});

describe('a damaged folder of format 1', () => {
  const spoil = (path, line) => {
    const lines = readFileSync(path, 'utf8').split('\n');
    writeFileSync(
      path,
      lines
        .with(
          lines.findIndex((text) => text.includes(line)),
          'spoilt',
        )
        .join('\n'),
    );
  };
  const damages = {
    'a spoilt journal line': (store) => spoil(join(store, 'journal-2.jsonl'), 'no basil'),
    'a missing archive file': (store) =>
      rmSync(
        join(
          store,
          'archive',
          readdirSync(join(store, 'archive')).find((name) => name.startsWith('tickets')),
        ),
      ),
  };

  async function damagedFolder(damage) {
    const folder = copyOf('folder/data');
    cpSync(backupOf('folder'), join(folder, 'backups/2026-03-02T19-00-10Z-manual.backup'));
    damages[damage](join(folder, 'store'));
    await expect(open(folder)).rejects.toThrow('ticketrail recover');
    return folder;
  }

  test.each(Object.keys(damages))('is recovered from %s, with the help of its backup', async (damage) => {
    const folder = await damagedFolder(damage);
    expect(await command.run('recover', '--data', folder)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('damaged-1'),
    });
    const host = await open(folder);
    const { reads, secrets, service } = recorded('folder/answers.json');
    const answers = await readRestaurant(host);
    for (const path of ['/products', '/tickets', '/orders/6/items', '/preferences', '/devices'])
      expect(answers[path], path).toMatchObject(reads[path]);
    const order = { status: { id: 1 }, items: [{ product: { id: 1 }, quantity: 1 }] };
    const { body } = await host.request('POST /orders', order, secrets.devices['Bar till']);
    expect(body.id).toBeGreaterThanOrEqual(service.next.order.id);
  });

  test('goes back to its backup', async () => {
    const folder = await damagedFolder('a spoilt journal line');
    await restore('2026-03-02T19-00-10Z-manual', folder);
    await expectTheStoredAnswers(await open(folder), 'folder');
  });
});
